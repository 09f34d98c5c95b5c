package dev.beatwire.dsp.qrs;

import java.util.Arrays;

/**
 * Marks every burst of slope that could be a QRS: each peak of the slope envelope that has no higher one within 96 ms.
 * Ticks are below 2^19, and the envelope has a gain of at most 2^10, so it fits an int.
 */
final class CandidateFinder {
    /** From a tick to the envelope value that is centred on it. */
    private static final int DELAY_TICKS = 10;

    private static final int RADIUS_TICKS = 12;
    private static final int MASK = 15;

    private final int[] ticks = new int[MASK + 1];
    private final int[] slopes = new int[MASK + 1];
    private final int[] sums = new int[MASK + 1];
    private final long[] foundTicks = new long[64];
    private final int[] foundHeights = new int[64];
    private long found;
    private long now;
    private int slopeSum;
    private int envelope;
    private int peak;
    private long peakTick;

    void restart() {
        Arrays.fill(ticks, 0);
        Arrays.fill(slopes, 0);
        Arrays.fill(sums, 0);
        found = now = peakTick = 0;
        slopeSum = envelope = peak = 0;
    }

    void add(int microvolts) {
        int i = (int) now;
        ticks[i & MASK] = microvolts;
        // Curvature over 24 ms either side, smoothed: it passes 10 to 25 Hz, where a QRS stands out from T waves.
        int slope = Math.abs(2 * (ticks[(i - 3) & MASK] + ticks[(i - 4) & MASK])
                - microvolts
                - ticks[(i - 1) & MASK]
                - ticks[(i - 6) & MASK]
                - ticks[(i - 7) & MASK]);
        slopeSum += slope - slopes[(i - 10) & MASK];
        slopes[i & MASK] = slope;
        int previous = envelope;
        envelope += slopeSum - sums[(i - 5) & MASK];
        sums[i & MASK] = slopeSum;
        if (envelope > peak && envelope > previous) {
            peak = envelope;
            peakTick = now;
        } else if (peak > 0 && now - peakTick >= RADIUS_TICKS) {
            foundTicks[(int) found & 63] = peakTick - DELAY_TICKS;
            foundHeights[(int) found++ & 63] = peak;
            peak = 0;
        }
        now++;
    }

    long now() {
        return now;
    }

    long found() {
        return found;
    }

    long tick(long candidate) {
        return foundTicks[(int) candidate & 63];
    }

    int height(long candidate) {
        return foundHeights[(int) candidate & 63];
    }
}
