package dev.beatwire.dsp.condition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConditionerTest {
    @ParameterizedTest
    @ValueSource(ints = {250, 333, 360, 500})
    void shouldLeaveUnder100MicrovoltsAfterA3MillivoltPulse(int rateHz) {
        int end = 5 * rateHz + rateHz / 10;
        int[] out = condition(rateHz, Mains.BOTH, i -> i >= 5 * rateHz && i < end ? 3000 : 0);
        assertThat(out[end - 1]).isGreaterThan(2850);
        assertThat(peak(out, end)).isLessThan(100);
    }

    @ParameterizedTest
    @CsvSource({"250, 50, 10", "250, 60, 10", "360, 60, 10", "500, 50, 10", "500, 50.2, 120", "360, 59.8, 120"})
    void shouldRejectAMillivoltOfHum(int rateHz, double humHz, int leftMicrovolts) {
        assertThat(peak(condition(rateHz, Mains.BOTH, tone(humHz, rateHz)), 2 * rateHz))
                .isLessThan(leftMicrovolts);
    }

    @Test
    void shouldRejectOnlyTheChosenMains() {
        assertThat(peak(condition(500, Mains.HZ_50, tone(50, 500)), 1000)).isLessThan(10);
        assertThat(peak(condition(500, Mains.HZ_50, tone(60, 500)), 1000)).isGreaterThan(900);
        assertThat(peak(condition(500, Mains.HZ_60, tone(50, 500)), 1000)).isGreaterThan(900);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.67, 5, 17, 35})
    void shouldPassTheEcgBand(double hz) {
        assertThat(peak(condition(500, Mains.BOTH, tone(hz, 500)), 7000)).isBetween(960, 1010);
    }

    @Test
    void shouldRemoveAnElectrodeOffsetFromTheFirstSample() {
        assertThat(peak(condition(500, Mains.BOTH, i -> 300_000), 0)).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 5, 50, 5000})
    void shouldTreatAFullScaleSquareWaveAsASmallOne(int halfPeriod) {
        int scale = 64;
        int small = Conditioner.FULL_SCALE_MICROVOLTS / scale;
        int[] loud = condition(500, Mains.BOTH, i -> i / halfPeriod % 2 == 0 ? Integer.MAX_VALUE : Integer.MIN_VALUE);
        int[] quiet = condition(500, Mains.BOTH, i -> i / halfPeriod % 2 == 0 ? small : -small);
        for (int i = 2000; i < loud.length; i++) {
            assertThat(loud[i] / scale).isCloseTo(Math.max(-small, Math.min(small, quiet[i])), within(small / 100));
        }
    }

    private static IntUnaryOperator tone(double hz, int rateHz) {
        return i -> (int) Math.round(1000 * Math.sin(2 * Math.PI * hz * i / rateHz));
    }

    private static int[] condition(int rateHz, Mains mains, IntUnaryOperator input) {
        Conditioner conditioner = new Conditioner(rateHz, mains);
        conditioner.restart(input.applyAsInt(0));
        return IntStream.range(0, 20 * rateHz).map(input).map(conditioner::next).toArray();
    }

    private static int peak(int[] samples, int from) {
        return Arrays.stream(samples, from, samples.length).map(Math::abs).max().orElseThrow();
    }
}
