package dev.beatwire.dsp.synth;

import dev.beatwire.dsp.fixed.IntegerMath;

/**
 * Draws the reference polyline of Yavorskyy and Zabytivskyy, with R at 1 mV, for a beat of which only the time is
 * known. They stretch every knot with the cycle; here the QRS stays fixed and the rest follows the square root of RR.
 */
public final class GenericBeat {
    /** No beat is drawn further than this from its R peak. */
    public static final int REACH_MILLIS = 500;

    private static final int[] MILLIS_FROM_R = {-326, -272, -208, -144, -64, -44, 0, 44, 64, 224, 288, 352, 388};
    private static final int[] MICROVOLTS = {0, 8, 339, 8, 0, -288, 1000, -839, 0, 17, 178, 17, 0};
    private static final int HALF_QRS_MILLIS = 64;
    private static final int REFERENCE_RR_MILLIS = 880;
    private static final int LONGEST_SHAPING_RR_MILLIS = 1500;

    private GenericBeat() {}

    /**
     * Adds one beat to a trace.
     *
     * @param stepMillis from one sample of the trace to the next
     * @param peakMillis the R peak, from the trace's first sample; it may lie outside the trace
     * @param rrMillis the interval before the beat, or 0 if that is unknown
     */
    public static void addTo(int[] microvolts, int stepMillis, int peakMillis, int rrMillis) {
        long rr = rrMillis == 0 ? REFERENCE_RR_MILLIS : Math.min(rrMillis, LONGEST_SHAPING_RR_MILLIS);
        int giveQ8 = (int) IntegerMath.sqrt((rr << 16) / REFERENCE_RR_MILLIS);
        for (int knot = 1; knot < MICROVOLTS.length; knot++) {
            int from = peakMillis + millisFromR(knot - 1, giveQ8);
            int to = peakMillis + millisFromR(knot, giveQ8);
            int rise = MICROVOLTS[knot] - MICROVOLTS[knot - 1];
            int first = Math.max(0, Math.floorDiv(from + stepMillis - 1, stepMillis));
            for (int i = first; i < microvolts.length && i * stepMillis < to; i++) {
                microvolts[i] += MICROVOLTS[knot - 1] + rise * (i * stepMillis - from) / (to - from);
            }
        }
    }

    private static int millisFromR(int knot, int giveQ8) {
        int withinQrs = IntegerMath.clamp(MILLIS_FROM_R[knot], -HALF_QRS_MILLIS, HALF_QRS_MILLIS);
        return withinQrs + (MILLIS_FROM_R[knot] - withinQrs) * giveQ8 / 256;
    }
}
