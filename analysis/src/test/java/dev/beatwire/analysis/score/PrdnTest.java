package dev.beatwire.analysis.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrdnTest {
    private static final int RATE_HZ = 360;
    private static final int[] ORIGINAL = plusTone(new int[120 * RATE_HZ], 8, 10_000);

    @ParameterizedTest
    @CsvSource({"5, 10", "0.67, 5", "40, 5", "0.05, 0", "150, 0"})
    void shouldCountAnErrorByTheBandsGainAtItsFrequency(double hz, double percent) {
        assertThat(Prdn.percent(ORIGINAL, plusTone(ORIGINAL, hz, 1000), RATE_HZ))
                .isCloseTo(percent, within(0.15));
    }

    @Test
    void shouldGiveNothingForAnOffsetAndAllForAFlatLine() {
        int[] raised = Arrays.stream(ORIGINAL).map(value -> value + 300_000).toArray();
        assertThat(Prdn.percent(raised, ORIGINAL, RATE_HZ)).isCloseTo(0, within(1e-6));
        assertThat(Prdn.percent(raised, new int[raised.length], RATE_HZ)).isCloseTo(100, within(1e-6));
    }

    @Test
    void shouldRefuseWhatHasNoAnswer() {
        assertThatThrownBy(() -> Prdn.percent(ORIGINAL, new int[1], RATE_HZ)).hasMessageContaining("samples");
        assertThatThrownBy(() -> Prdn.percent(ORIGINAL, ORIGINAL, 80)).hasMessageContaining("rate");
        assertThatThrownBy(() -> Prdn.percent(new int[9], new int[9], RATE_HZ)).hasMessageContaining("flat");
    }

    private static int[] plusTone(int[] signal, double hz, int microvolts) {
        return IntStream.range(0, signal.length)
                .map(i -> signal[i] + (int) Math.round(microvolts * Math.cos(2 * Math.PI * hz * i / RATE_HZ)))
                .toArray();
    }
}
