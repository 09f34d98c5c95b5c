package dev.beatwire.dsp.qrs;

import java.util.Arrays;

/**
 * The ECG's curvature over 24 ms either side, which passes 10 to 25 Hz where a QRS stands out from P and T, and the
 * peaks of its smoothed size. Ticks are below 2^19, the band has a gain of 8 and the smoothing of 50, so all fit an int.
 */
final class Envelope {
    /** The height that a usual QRS has for each microvolt of its R wave. */
    static final int HEIGHT_PER_MICROVOLT = 80;

    private static final int BAND_DELAY_TICKS = 3;
    private static final int DELAY_TICKS = 10;
    /** A peak counts once nothing higher has followed for 96 ms, about the width of a QRS. */
    private static final int RADIUS_TICKS = 12;

    private final int[] pairs = new int[8];
    private final int[] band = new int[512];
    private final int[] sums = new int[8];
    private long now;
    private int lastTick;
    private int bandSum;
    private int height;
    private int peak;
    private int sincePeak;

    void restart() {
        Arrays.fill(pairs, 0);
        lastTick = 0;
        Arrays.fill(band, 0);
        Arrays.fill(sums, 0);
        now = 0;
        bandSum = height = peak = sincePeak = 0;
    }

    /** Returns the height of the peak at {@link #peakTick()} if this tick confirms one, and otherwise 0. */
    int add(int microvolts) {
        int i = (int) now++;
        int pair = microvolts + lastTick;
        lastTick = microvolts;
        pairs[i & (pairs.length - 1)] = pair;
        int curvature = 2 * pairs[(i - 3) & (pairs.length - 1)] - pair - pairs[(i - 6) & (pairs.length - 1)];
        band[i & (band.length - 1)] = curvature;
        bandSum += Math.abs(curvature) - Math.abs(band[(i - 10) & (band.length - 1)]);
        int rise = bandSum - sums[(i - 5) & (sums.length - 1)];
        sums[i & (sums.length - 1)] = bandSum;
        height += rise;
        // All ones where the envelope rises to a new peak; a branch here would be mispredicted several times a beat.
        int higher = (peak - height & -rise) >> 31;
        peak += height - peak & higher;
        sincePeak = sincePeak + 1 & ~higher;
        if (sincePeak < RADIUS_TICKS || peak == 0) {
            sincePeak = Math.min(sincePeak, RADIUS_TICKS);
            return 0;
        }
        int confirmed = peak;
        peak = 0;
        return confirmed;
    }

    long peakTick() {
        return now - 1 - RADIUS_TICKS - DELAY_TICKS;
    }

    /** Ticks taken so far. */
    long now() {
        return now;
    }

    int band(long tick) {
        return band[(int) (tick + BAND_DELAY_TICKS) & (band.length - 1)];
    }
}
