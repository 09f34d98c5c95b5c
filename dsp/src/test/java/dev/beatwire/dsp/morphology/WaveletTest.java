package dev.beatwire.dsp.morphology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WaveletTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 250, 257, 7500, Grid.MOST_POINTS})
    void shouldRestoreFullScaleNoiseToAFewMicrovolts(int count) {
        int[] original = new Random(count).ints(count, -1 << 19, 1 << 19).toArray();
        int[] values = original.clone();
        Wavelet.analyse(values, count);
        Wavelet.synthesise(values, count);
        assertThat(IntStream.range(0, count))
                .allMatch(i -> Math.abs(values[i] - original[i]) < 4 << Wavelet.FRACTION_BITS);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void shouldNearlyKeepTheEnergyOfACoefficient(int band) {
        int[] values = new int[4096];
        values[2048 + Wavelet.firstPoint(band)] = 100_000;
        Wavelet.synthesise(values, values.length);
        assertThat(Math.sqrt(Arrays.stream(values)
                        .mapToDouble(value -> (double) value * value)
                        .sum()))
                .isCloseTo(100_000, withinPercentage(6));
    }
}
