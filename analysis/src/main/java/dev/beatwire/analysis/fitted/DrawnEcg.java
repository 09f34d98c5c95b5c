package dev.beatwire.analysis.fitted;

import dev.beatwire.analysis.cycle.Cycle;
import dev.beatwire.analysis.cycle.Folding;
import dev.beatwire.analysis.cycle.Knot;
import dev.beatwire.analysis.study.Samples;
import dev.beatwire.formats.signal.Signal;
import java.util.Random;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/** Cycles drawn one after another, without end. */
final class DrawnEcg implements Signal {
    private final CycleModel shape;
    private final Cycle reference;
    private final Supplier<RhythmModel.Drawn> cycles;
    private final double rateHz;
    private final Random shapeRandom;
    private final DoubleConsumer beats;

    private Cycle cycle;
    private Samples values;
    private boolean told;
    private long sample;

    DrawnEcg(
            CycleModel shape,
            Supplier<RhythmModel.Drawn> cycles,
            Cycle reference,
            double rateHz,
            Random shapeRandom,
            DoubleConsumer beats) {
        this.shape = shape;
        this.reference = reference;
        this.rateHz = rateHz;
        this.beats = beats;
        this.cycles = cycles;
        this.shapeRandom = shapeRandom;
        RhythmModel.Drawn first = cycles.get();
        cycle = first.cycle();
        values = draw(first, Double.NaN);
    }

    @Override
    public double rateHz() {
        return rateHz;
    }

    @Override
    public int read(int[] microvolts, int offset, int length) {
        for (int i = 0; i < length; i++) {
            double seconds = sample++ / rateHz;
            if (seconds >= cycle.end()) {
                RhythmModel.Drawn next = cycles.get();
                cycle = next.cycle();
                values = draw(next, values.values()[Folding.POINTS]);
                told = false;
            }
            if (!told && seconds >= cycle.at(Knot.R)) {
                beats.accept(cycle.at(Knot.R));
                told = true;
            }
            double phase =
                    Math.max(reference.start(), Math.min(reference.end() - 1e-9, cycle.carry(seconds, reference)));
            microvolts[offset + i] = (int) Math.round(1000 * values.at(phase));
        }
        return length;
    }

    private Samples draw(RhythmModel.Drawn drawn, double firstValue) {
        return new Samples(
                reference.start(),
                Folding.POINTS / reference.seconds(),
                shape.draw(shapeRandom, drawn.pattern(), firstValue));
    }
}
