package dev.beatwire.analysis.novelty;

import dev.beatwire.analysis.cycle.Cycle;
import dev.beatwire.analysis.cycle.DeepTier;
import dev.beatwire.analysis.cycle.Folding;
import dev.beatwire.analysis.cycle.Knot;
import dev.beatwire.analysis.cycle.Zone;
import dev.beatwire.analysis.study.Samples;
import java.util.Arrays;

/** Lays the usual QRS on a beat's. Where R and S are about as large, the mark jumps between them in the same heartbeat. */
final class Alignment {
    private static final int POINTS = 20;
    /** From R to S in a bundle branch block. */
    private static final int FURTHEST_MILLIS = 96;

    private static final int COARSE_MILLIS = 4;
    /** A mark has jumped if the mismatch elsewhere is under this share. A different QRS fits nowhere, and stays by its mark. */
    private static final double JUMP_SHARE = 0.25;

    private final double[] offsets = new double[POINTS];
    private final double[] usual = new double[POINTS];

    private record Place(double seconds, double mismatch) {}

    Alignment(DeepTier tier) {
        Cycle cycle = tier.rhythm().reference();
        Samples mean = new Samples(
                cycle.start(), Folding.POINTS / cycle.seconds(), tier.ecg().mean());
        Arrays.setAll(offsets, i -> cycle.at(Knot.QRS_ONSET) + cycle.seconds(Zone.QRS) * i / (POINTS - 1));
        Arrays.setAll(usual, i -> mean.at(offsets[i]));
    }

    /** The time near the mark at which the usual beat's mark belongs. */
    double of(Samples samples, double markSeconds) {
        Place near = best(samples, markSeconds, COARSE_MILLIS, 1);
        Place far =
                best(samples, best(samples, markSeconds, FURTHEST_MILLIS, COARSE_MILLIS).seconds, COARSE_MILLIS / 2, 1);
        return far.mismatch < JUMP_SHARE * near.mismatch ? far.seconds : near.seconds;
    }

    private Place best(Samples samples, double around, int reachMillis, int stepMillis) {
        Place best = new Place(around, Double.POSITIVE_INFINITY);
        for (int millis = -reachMillis; millis <= reachMillis; millis += stepMillis) {
            double seconds = around + millis / 1e3;
            double sum = 0;
            double squares = 0;
            for (int i = 0; i < POINTS; i++) {
                double difference = samples.at(seconds + offsets[i]) - usual[i];
                sum += difference;
                squares += difference * difference;
            }
            double mismatch = squares - sum * sum / POINTS;
            if (mismatch < best.mismatch) {
                best = new Place(seconds, mismatch);
            }
        }
        return best;
    }
}
