package dev.beatwire.dsp.morphology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.beatwire.dsp.beat.BeatClass;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KnotFitterTest {
    private static final int PEAK_MILLIS = 1000;

    @Test
    void shouldFindTheKnotsOfAPolyline() {
        Knots knots = fit(millis -> Math.max(0, 1000 - 25 * Math.abs(millis)), 100);
        assertThat(IntStream.range(0, knots.count()).filter(knot -> knots.level(knot) != 0))
                .singleElement()
                .satisfies(knot -> {
                    assertThat(knots.microvolts(knot)).isCloseTo(1000, within(10));
                    assertThat(IntStream.of(knot - 1, knot, knot + 1).map(k -> Knots.pointOf(knots.site(k))))
                            .containsExactly(70, Template.PEAK_POINT, 90);
                });
    }

    @Test
    void shouldSpendMoreKnotsWhenBitsAreCheap() {
        IntUnaryOperator wave = millis -> (int) (800 * Math.exp(-millis * millis / 5000.0));
        assertThat(fit(wave, 10).count()).isGreaterThan(fit(wave, 10_000).count() + 4);
    }

    private static Knots fit(IntUnaryOperator microvoltsAtMillis, long energyPerBit) {
        int[] signal = new int[2000];
        Arrays.setAll(
                signal,
                i -> microvoltsAtMillis.applyAsInt((i - Excerpt.MARGIN_POINTS) * Grid.MILLIS_PER_POINT - PEAK_MILLIS));
        Sketch sketch = new Sketch();
        sketch.restart(1000);
        sketch.addBeat(PEAK_MILLIS, BeatClass.N);
        Cycle cycle = new Cycle();
        cycle.read(signal, sketch, 0, 0);
        Family family = new Family();
        family.clear();
        family.add(cycle, 0);
        Knots knots = new Knots();
        new KnotFitter().fit(family, energyPerBit, knots);
        return knots;
    }
}
