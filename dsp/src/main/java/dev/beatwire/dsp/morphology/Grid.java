package dev.beatwire.dsp.morphology;

import dev.beatwire.dsp.fixed.IntegerMath;

/** The time axis of the beat model: one point each 4 ms from the recording's first sample, whatever the input's rate. */
public final class Grid {
    public static final int RATE_HZ = 250;
    public static final int MILLIS_PER_POINT = 4;
    /** The longest message, and the lead of a beat, by which the last section is longer. */
    public static final int MOST_POINTS = 60 * RATE_HZ + Template.PEAK_POINT;
    /** Shapes saturate here. No heart makes 32 mV at the skin. */
    public static final int MOST_MICROVOLTS = 32_767;

    /** Catmull-Rom weights in Q7, for each millisecond after a point. */
    private static final int[] CUBIC = {0, 128, 0, 0, -9, 111, 29, -3, -8, 72, 72, -8, -3, 29, 111, -9};

    private Grid() {}

    /** The value 0 to 3 ms after a point that has one neighbour before it and two after. Values are below 2^23. */
    static int between(int[] points, int point, int millis) {
        int weight = 4 * millis;
        int sum = CUBIC[weight] * points[point - 1]
                + CUBIC[weight + 1] * points[point]
                + CUBIC[weight + 2] * points[point + 1]
                + CUBIC[weight + 3] * points[point + 2];
        return (sum + 64) >> 7;
    }

    static int saturate(long microvolts) {
        return (int) IntegerMath.clamp(microvolts, -MOST_MICROVOLTS, MOST_MICROVOLTS);
    }
}
