package dev.beatwire.dsp.morphology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ZeroPhaseFilterTest {
    @ParameterizedTest
    @CsvSource({
        "true, 670, 0.67, 0.5",
        "true, 670, 0.335, 0.0588",
        "true, 670, 10, 1",
        "false, 40000, 40, 0.5",
        "false, 40000, 5, 1"
    })
    void shouldScaleAFullScaleToneAndNotDelayIt(boolean highPass, int cornerMillihertz, double hz, double gain) {
        int[] tone = new int[5000];
        Arrays.setAll(tone, i -> (int) ((1 << 19) * Math.sin(2 * Math.PI * hz * i / Grid.RATE_HZ)));
        int[] values = tone.clone();
        new ZeroPhaseFilter(highPass, cornerMillihertz).apply(values, values.length);
        assertThat(IntStream.range(1500, 3500)).allMatch(i -> Math.abs(values[i] - gain * tone[i]) < 500);
    }
}
