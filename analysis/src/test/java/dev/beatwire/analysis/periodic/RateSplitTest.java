package dev.beatwire.analysis.periodic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class RateSplitTest {
    @Test
    void shouldCutAtAStepOfTheRateAlsoWhereThatTakesOneSegmentMore() {
        // Four segments of 300 would do, with the second one reaching ten beats past the step.
        List<Segment> segments = RateSplit.of(run(1200, cycle -> cycle < 590 ? 1.02 : 0.98));
        assertThat(segments).extracting(Segment::cycles).allMatch(cycles -> cycles >= 60 && cycles <= 300);
        assertThat(segments.get(0).cycles() + segments.get(1).cycles()).isEqualTo(590);
        assertThat(segments.stream().mapToInt(Segment::cycles).sum()).isEqualTo(1200);
    }

    @Test
    void shouldNotCutWhereOnlyBreathingMovesTheRate() {
        assertThat(RateSplit.of(run(290, cycle -> 1 + 0.05 * Math.sin(1.5 * cycle))))
                .hasSize(1);
    }

    private static Segment run(int cycles, IntToDoubleFunction interval) {
        Random random = new Random(1);
        double[] peaks = new double[cycles + 1];
        for (int cycle = 0; cycle < cycles; cycle++) {
            peaks[cycle + 1] = peaks[cycle] + interval.applyAsDouble(cycle) + 0.007 * random.nextGaussian();
        }
        return new Segment(peaks);
    }
}
