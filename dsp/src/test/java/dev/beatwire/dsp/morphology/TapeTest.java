package dev.beatwire.dsp.morphology;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beatwire.dsp.condition.Mains;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TapeTest {
    @ParameterizedTest
    @ValueSource(ints = {250, 300, 360, 499, 500})
    void shouldKeepTheTimeOfSlowAndFastWavesAndLoseTheHum(int rateHz) {
        Tape tape = new Tape(rateHz, Mains.HZ_50);
        for (int i = 0; i < 20 * rateHz; i++) {
            double seconds = (double) i / rateHz;
            tape.add((int) Math.round(waves(seconds) + 300 * Math.sin(2 * Math.PI * 50 * seconds)));
        }
        int[] points = new int[1000];
        tape.read(3001, points, points.length);
        double[] errors = new double[points.length];
        Arrays.setAll(errors, i -> points[i] - waves((3001.0 + i) / Grid.RATE_HZ));
        var range = Arrays.stream(errors).summaryStatistics();
        // The conditioner's high-pass alone would put the slow wave off by 80 uV either way.
        assertThat(range.getMax() - range.getMin()).isLessThan(40);
    }

    private static double waves(double seconds) {
        return 1000 * Math.sin(2 * Math.PI * 0.5 * seconds) + 300 * Math.sin(2 * Math.PI * 15 * seconds);
    }
}
