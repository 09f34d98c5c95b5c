package dev.beatwire.dsp.qrs;

import dev.beatwire.dsp.fixed.History;
import dev.beatwire.dsp.fixed.IntegerMath;
import dev.beatwire.dsp.model.Network;

/**
 * A candidate's waveform over 320 ms either side, as slopes: tick by tick through the QRS and coarser beyond. They are
 * divided by its height and turned upright, so that neither gain nor polarity matters.
 */
final class ShapeFeatures {
    static final int REACH_TICKS = 40;
    static final int COUNT = 40;

    private static final int CORE_TICKS = 8;
    private static final int[] KNOTS = {
        -39, -33, -27, -22, -18, -15, -12, -10, -8, -7, -6, -5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15,
        18, 22, 27, 33, 39
    };

    private final History ticks;
    private final int[] window = new int[2 * REACH_TICKS + 1];
    private final int[] features = new int[COUNT];

    ShapeFeatures(History ticks) {
        this.ticks = ticks;
    }

    /** Also sets the candidate's width. */
    int[] of(Candidate candidate) {
        ticks.copy(candidate.tick - REACH_TICKS, window);
        long gainQ16 = ((long) Network.ONE * 4 * Envelope.HEIGHT_PER_MICROVOLT << 16) / candidate.height;
        long bulge = 0;
        for (int i = 0; i <= 4; i++) {
            bulge += at(i) + at(-i) - at(i + CORE_TICKS) - at(-i - CORE_TICKS);
        }
        long upright = bulge < 0 ? -gainQ16 : gainQ16;
        int count = 0;
        for (int knot = 1; knot < KNOTS.length; knot++) {
            features[count++] = (int) ((at(KNOTS[knot]) - at(KNOTS[knot - 1])) * upright >> 16);
        }
        int coreRoughness = roughness(-CORE_TICKS, CORE_TICKS);
        features[count++] = relative(coreRoughness, candidate, 5);
        features[count++] = relative(roughness(-REACH_TICKS + 1, -CORE_TICKS), candidate, 6);
        features[count++] = relative(roughness(CORE_TICKS, REACH_TICKS - 1), candidate, 6);
        int coreTravel = travel(-CORE_TICKS, CORE_TICKS);
        features[count++] = 2 * relative(coreTravel, candidate, 5);
        features[count++] = relative(travel(-3 * CORE_TICKS, -CORE_TICKS), candidate, 6);
        features[count++] = relative(travel(CORE_TICKS, 3 * CORE_TICKS), candidate, 6);
        features[count++] = relative(travel(-REACH_TICKS, -3 * CORE_TICKS), candidate, 6);
        features[count] = relative(travel(3 * CORE_TICKS, REACH_TICKS - 2), candidate, 6);
        candidate.width = IntegerMath.log2Q8(coreTravel) - IntegerMath.log2Q8(coreRoughness);
        return features;
    }

    /** The log of a sum over the candidate's height; {@code octaves} brings it near 0. */
    private static int relative(int sum, Candidate candidate, int octaves) {
        return Math.max(-4 * Network.ONE, IntegerMath.log2Q8(sum) - candidate.logHeight + octaves * Network.ONE);
    }

    private int roughness(int from, int to) {
        int sum = 0;
        for (int i = from + REACH_TICKS; i < to + REACH_TICKS; i++) {
            sum += Math.abs(window[i - 1] - 2 * window[i] + window[i + 1]);
        }
        return sum;
    }

    private int travel(int from, int to) {
        int sum = 0;
        for (int i = from + REACH_TICKS; i < to + REACH_TICKS; i += 2) {
            sum += Math.abs(window[i + 2] - window[i]);
        }
        return sum;
    }

    private int at(int offset) {
        return window[REACH_TICKS + offset];
    }
}
