package dev.beatwire.dsp.wave;

import dev.beatwire.dsp.fixed.IntegerMath;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A change of pace that gives each part of the cycle its own stretch, so that one heart stands for many. */
final class TimeWarp {
    /** The spread of the log of the stretch in TP, P, PQ, QRS and ST-T. */
    private static final double[] SPREADS = {0.4, 0.12, 0.4, 0.12, 0.12};

    private static final double OVERALL_SPREAD = 0.07;
    /** In this share of warps the beats also differ among themselves, so that a model cannot lean on the average alone. */
    private static final double UNSTEADY_SHARE = 0.2;

    private final double[] before;
    private final double[] after;
    private int knots = 1;

    /** Maps {@code from} to 0. */
    TimeWarp(List<BeatLabel> beats, double from, double to, Random random) {
        before = new double[SPREADS.length * beats.size() + 2];
        after = new double[before.length];
        before[0] = from;
        double overall = OVERALL_SPREAD * random.nextGaussian();
        double[] logs = Arrays.stream(SPREADS)
                .map(spread -> overall + spread * random.nextGaussian())
                .toArray();
        double unsteadiness = random.nextDouble() < UNSTEADY_SHARE ? 0.7 : 0;
        BeatLabel model =
                beats.stream().filter(BeatLabel::hasBounds).findFirst().orElse(null);
        for (int i = 0; model != null && i < beats.size(); i++) {
            double shift = beats.get(i).mark() - model.mark();
            // One beat's bounds serve for all, or the warp would give away where each label lies.
            double[] ends = {model.pOnset(), model.pEnd(), model.qrsOnset(), model.qrsEnd(), model.tEnd()};
            for (int part = 0; part < ends.length; part++) {
                extend(ends[part] + shift, logs[part] + unsteadiness * SPREADS[part] * random.nextGaussian());
            }
        }
        extend(to, overall);
    }

    double forward(double seconds) {
        return map(seconds, before, after);
    }

    double backward(double seconds) {
        return map(seconds, after, before);
    }

    private void extend(double seconds, double logStretch) {
        if (seconds > before[knots - 1]) {
            before[knots] = seconds;
            after[knots] = after[knots - 1] + (seconds - before[knots - 1]) * StrictMath.exp(logStretch);
            knots++;
        }
    }

    private double map(double seconds, double[] from, double[] to) {
        int found = Arrays.binarySearch(from, 0, knots, seconds);
        int i = IntegerMath.clamp(found < 0 ? -found - 1 : found, 1, knots - 1);
        return to[i - 1] + (seconds - from[i - 1]) * (to[i] - to[i - 1]) / (from[i] - from[i - 1]);
    }
}
