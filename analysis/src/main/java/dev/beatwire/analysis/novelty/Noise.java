package dev.beatwire.analysis.novelty;

import java.util.Arrays;
import java.util.List;
import dev.beatwire.analysis.cycle.Ranks;
import dev.beatwire.analysis.cycle.Zoning;

/**
 * Tells a different heartbeat from a disturbed one, in noise too mild for the pipeline to name. A heart repeats its shapes
 * and noise does not, so a beat is believed if it has a twin nearby, or both its neighbours have.
 */
final class Noise {
    /** On either side: enough to reach the last ectopic beat of a quadrigeminy. */
    private static final int NEARBY_BEATS = 8;
    /** A beat further from the next than this has no neighbour there: unreadable signal or a pause lies between. */
    private static final double NEIGHBOUR_SECONDS = Zoning.LONGEST_RR_SECONDS;
    /** A shape must depart by this many times the noise, and noise this many times the usual makes bounds unsure. */
    private static final double MARGIN = 3;

    private final List<Measured> beats;
    private final double[] millivolts;
    private final double usualMillivolts;

    Noise(Baseline baseline) {
        beats = baseline.later();
        millivolts = levels(beats);
        usualMillivolts = Math.max(Feature.AMPLITUDE.resolution, Ranks.median(Arrays.stream(levels(baseline.aside()))));
    }

    double millivolts(int beat) {
        return millivolts[beat];
    }

    Call call(Detector detector, int beat) {
        if (!detector.isOver(beat)) {
            return Call.USUAL;
        }
        boolean standsOut = beats.get(beat).deviationMillivolts() > MARGIN * Math.max(usualMillivolts, millivolts[beat]);
        boolean quiet = millivolts[beat] < MARGIN * usualMillivolts;
        return standsOut || (detector.feature() == Feature.DURATION && quiet) ? Call.NOVEL : Call.DOUBTFUL;
    }

    private static double[] levels(List<Measured> beats) {
        double[] fromTwin = new double[beats.size()];
        Arrays.fill(fromTwin, Double.POSITIVE_INFINITY);
        for (int i = 0; i < fromTwin.length; i++) {
            for (int j = Math.max(0, i - NEARBY_BEATS); j < i; j++) {
                double distance = beats.get(i).millivoltsFrom(beats.get(j));
                fromTwin[i] = Math.min(fromTwin[i], distance);
                fromTwin[j] = Math.min(fromTwin[j], distance);
            }
        }
        double[] levels = fromTwin.clone();
        for (int i = 1; i + 1 < levels.length; i++) {
            double seconds = beats.get(i).seconds();
            if (seconds - beats.get(i - 1).seconds() < NEIGHBOUR_SECONDS && beats.get(i + 1).seconds() - seconds < NEIGHBOUR_SECONDS) {
                levels[i] = Math.min(fromTwin[i], Math.max(fromTwin[i - 1], fromTwin[i + 1]));
            }
        }
        return levels;
    }
}
