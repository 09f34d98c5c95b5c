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

    private static final int PLACE_BITS = 8;

    private final History ecg;
    private final int[] window;
    private final int search;
    private final int baselineReach;
    private final int smoothing;
    private int upwardHabit;

    PeakLocator(History ecg, int rateHz) {
        this.ecg = ecg;
        search = rateHz * SEARCH_MILLIS / 1000;
        baselineReach = rateHz * BASELINE_MILLIS / 1000;
        smoothing = rateHz * SMOOTHING_MILLIS / 1000;
        window = new int[2 * baselineReach + 1];
    }

    /** Returns the peak's position in 256ths of a sample. */
    long locateQ8(long near) {
        ecg.copy(near - baselineReach, window);
        int baseline = (window[0] + window[2 * baselineReach]) / 2;
        // Each value carries its place in its low bits, so a plain maximum finds both, with no branch.
        int highest = Integer.MIN_VALUE;
        int lowest = Integer.MIN_VALUE;
        for (int i = baselineReach - search; i <= baselineReach + search; i++) {
            highest = Math.max(highest, (window[i] << PLACE_BITS) - i);
            lowest = Math.max(lowest, (-window[i] << PLACE_BITS) - i);
        }
        int top = -highest & (1 << PLACE_BITS) - 1;
        int bottom = -lowest & (1 << PLACE_BITS) - 1;
        int up = window[top] - baseline;
        int down = baseline - window[bottom];
        boolean upward = up * (upwardHabit > 0 ? HABIT_PERCENT : 100) > down * (upwardHabit < 0 ? HABIT_PERCENT : 100);
        upwardHabit = IntegerMath.clamp(upwardHabit + (upward ? 1 : -1), -8, 8);
        return (near - baselineReach << 8) + vertexQ8(upward ? top : bottom, upward ? 1 : -1);
    }

    /** Climbs the smoothed ECG to its top, and fits a parabola there. Smoothing has a gain of at most 25. */
    private long vertexQ8(int start, int sign) {
        int top = start;
        int before = sign * smoothed(top - 1);
        int here = sign * smoothed(top);
        int after = sign * smoothed(top + 1);
        for (int step = 0; step < smoothing && Math.max(before, after) > here; step++) {
            top += after > here ? 1 : -1;
            before = sign * smoothed(top - 1);
            here = sign * smoothed(top);
            after = sign * smoothed(top + 1);
        }
        long curvature = 2L * here - before - after;
        return ((long) top << 8)
                + (curvature <= 0 ? 0 : IntegerMath.clamp(128L * (after - before) / curvature, -128, 128));
    }

    private int smoothed(int centre) {
        int sum = 0;
        for (int i = -smoothing; i <= smoothing; i++) {
            sum += (smoothing + 1 - Math.abs(i)) * window[centre + i];
        }
        return sum;
    }
}
