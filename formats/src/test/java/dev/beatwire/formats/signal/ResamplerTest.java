package dev.beatwire.formats.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResamplerTest {
    @ParameterizedTest
    @CsvSource({"125, 250", "360, 500", "2000, 500", "512.414, 500"})
    void shouldKeepAWaveItsSizeAndItsTime(double fromHz, int toHz) throws IOException {
        int[] out = resample(fromHz, toHz, tone(30, fromHz));
        int[] expected = tone(30, toHz);
        assertThat(out.length).isCloseTo(expected.length, within(1));
        for (int i = toHz; i < out.length - toHz; i++) {
            assertThat(out[i]).isCloseTo(expected[i], within(3));
        }
    }

    @Test
    void shouldNotFoldHighFrequenciesIntoTheEcgBand() throws IOException {
        int[] out = resample(2000, 500, tone(480, 2000));
        assertThat(Arrays.stream(out, 500, out.length - 500)
                        .map(Math::abs)
                        .max()
                        .orElseThrow())
                .isLessThan(3);
    }

    @Test
    void shouldKeepAHoleWithoutSmearingIt() throws IOException {
        assertThat(resample(125, 250, 7, 7, Signal.MISSING, 7))
                .containsExactly(7, 7, 7, Signal.MISSING, Signal.MISSING, 7, 7, 7);
        assertThat(resample(125, 250)).isEmpty();
    }

    private static int[] tone(double hz, double rateHz) {
        return IntStream.range(0, (int) (60 * rateHz))
                .map(i -> (int) Math.round(1000 * Math.sin(2 * Math.PI * hz * i / rateHz)))
                .toArray();
    }

    private static int[] resample(double fromHz, int toHz, int... samples) throws IOException {
        int[] out = new int[40_000];
        return Arrays.copyOf(
                out, Resampler.to(toHz, new ArraySignal(fromHz, samples)).read(out, 0, out.length));
    }
}
