package dev.beatwire.dsp.qrs;

import dev.beatwire.dsp.fixed.History;
import dev.beatwire.dsp.fixed.IntegerMath;

/** Finds the R peak near a detection, to a fraction of a sample. It treats an inverted lead as an upright one. */
final class PeakLocator {
    private static final int SEARCH_MILLIS = 64;
    private static final int BASELINE_MILLIS = 100;
    private static final int SMOOTHING_MILLIS = 8;
    /** Where R and S are alike in size, noise must not make the mark jump between them. */
    private static final int HABIT_PERCENT = 150;

    private final History ecg;
    private final int search;
    private final int baselineReach;
    private final int smoothing;
    private int upwardHabit;

    PeakLocator(History ecg, int rateHz) {
        this.ecg = ecg;
        search = rateHz * SEARCH_MILLIS / 1000;
        baselineReach = rateHz * BASELINE_MILLIS / 1000;
        smoothing = rateHz * SMOOTHING_MILLIS / 1000;
    }

    /** Returns the peak's position in 256ths of a sample. */
    long locateQ8(long near) {
        int baseline = (ecg.at(near - baselineReach) + ecg.at(near + baselineReach)) / 2;
        long highest = near;
        long lowest = near;
        for (long i = near - search; i <= near + search; i++) {
            highest = ecg.at(i) > ecg.at(highest) ? i : highest;
            lowest = ecg.at(i) < ecg.at(lowest) ? i : lowest;
        }
        int up = ecg.at(highest) - baseline;
        int down = baseline - ecg.at(lowest);
        boolean upward = up * (upwardHabit > 0 ? HABIT_PERCENT : 100) > down * (upwardHabit < 0 ? HABIT_PERCENT : 100);
        upwardHabit = IntegerMath.clamp(upwardHabit + (upward ? 1 : -1), -8, 8);
        return vertexQ8(upward ? highest : lowest, upward ? 1 : -1);
    }

    /** Climbs the smoothed ECG to its top, and fits a parabola there. */
    private long vertexQ8(long start, int sign) {
        long top = start;
        for (int step = 0; step < smoothing; step++) {
            top += sign * smoothed(top + 1) > sign * smoothed(top) ? 1 : 0;
            top -= sign * smoothed(top - 1) > sign * smoothed(top) ? 1 : 0;
        }
        long before = sign * smoothed(top - 1);
        long after = sign * smoothed(top + 1);
        long curvature = 2L * sign * smoothed(top) - before - after;
        return (top << 8) + (curvature <= 0 ? 0 : IntegerMath.clamp(128 * (after - before) / curvature, -128, 128));
    }

    private long smoothed(long centre) {
        long sum = 0;
        for (int i = -smoothing; i <= smoothing; i++) {
            sum += (long) (smoothing + 1 - Math.abs(i)) * ecg.at(centre + i);
        }
        return sum;
    }
}
