package dev.beatwire.analysis.novelty;

import dev.beatwire.analysis.cycle.Ranks;
import dev.beatwire.analysis.cycle.Zoning;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Tells a different heartbeat from a disturbed one, in noise too mild for the pipeline to name. A heart repeats its shapes
 * and noise does not, so a beat is believed if it has a twin nearby, or both its neighbours have.
 */
final class Noise {
    /** On either side: enough to reach the last ectopic beat of a quadrigeminy. */
    private static final int NEARBY_BEATS = 8;
    /** A beat further from the next than this has no neighbour there: unreadable signal or a pause lies between. */
    private static final double NEIGHBOUR_SECONDS = Zoning.LONGEST_RR_SECONDS;
    /** A departure must be this many times the noise; and in this many times the usual noise, no timing is sure. */
    private static final double MARGIN = 3;

    /** Half a small square of ECG paper, either way. A steady heart in a quiet signal is told from itself by far less. */
    private static final double VISIBLE_MILLIVOLTS = 0.05;

    private static final double VISIBLE_SECONDS = 0.02;

    private final List<Measured> beats;
    private final double[] millivolts;
    private final double usualMillivolts;
    /** By how much each duration must depart. */
    private final double[] leastSeconds = new double[Gauge.DURATIONS.size()];

    Noise(Baseline baseline) {
        beats = baseline.later();
        millivolts = levels(beats);
        usualMillivolts = Math.max(Feature.AMPLITUDE.resolution, Ranks.median(Arrays.stream(levels(baseline.aside()))));
        Arrays.setAll(
                leastSeconds,
                i -> Math.max(
                        VISIBLE_SECONDS,
                        MARGIN
                                * Math.sqrt(StatUtils.variance(baseline.fitted().stream()
                                        .mapToDouble(beat -> beat.durations()[i])
                                        .toArray()))));
    }

    double millivolts(int beat) {
        return millivolts[beat];
    }

    Call call(Detector detector, int beat) {
        if (!detector.isOver(beat)) {
            return Call.USUAL;
        }
        boolean believed = detector.feature() == Feature.AMPLITUDE
                ? standsOut(beat)
                : departingDuration(beat).isPresent();
        return believed ? Call.NOVEL : Call.DOUBTFUL;
    }

    /**
     * A duration whose departure can be believed, RR first. Mild noise leaves an R mark alone but throws the bounds of a wave
     * about, so those count only if the shape has changed too, or the beats around agree.
     */
    OptionalInt departingDuration(int beat) {
        boolean standsOut = standsOut(beat);
        if (!standsOut && millivolts[beat] > MARGIN * usualMillivolts) {
            return OptionalInt.empty();
        }
        List<Measured> around =
                beats.subList(Math.max(0, beat - NEARBY_BEATS), Math.min(beats.size(), beat + NEARBY_BEATS + 1));
        double[] own = beats.get(beat).durations();
        return IntStream.iterate(Gauge.RR, i -> i >= 0, i -> i - 1)
                .filter(i -> Math.abs(own[i]) > leastSeconds[i])
                .filter(i -> i == Gauge.RR
                        || standsOut
                        || Math.signum(own[i])
                                        * Ranks.median(around.stream().mapToDouble(other -> other.durations()[i]))
                                > leastSeconds[i])
                .findFirst();
    }

    private boolean standsOut(int beat) {
        return beats.get(beat).deviationMillivolts()
                > Math.max(VISIBLE_MILLIVOLTS, MARGIN * Math.max(usualMillivolts, millivolts[beat]));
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
            if (seconds - beats.get(i - 1).seconds() < NEIGHBOUR_SECONDS
                    && beats.get(i + 1).seconds() - seconds < NEIGHBOUR_SECONDS) {
                levels[i] = Math.min(fromTwin[i], Math.max(fromTwin[i - 1], fromTwin[i + 1]));
            }
        }
        return levels;
    }
}
