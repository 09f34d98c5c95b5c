package dev.beatwire.dsp.wave;

import dev.beatwire.dsp.model.Network;

/**
 * A run of a network's scores that votes for a time: each is the log of the chance of one point on an even grid.
 *
 * <p>Scores are Q8 and chances Q16, so the sums over at most 64 points stay below 2^28.
 *
 * @param first the index of the first score
 */
record TimeScores(int first, int points, int fromMicros, int stepMicros) {
    private static final int TABLE_SHIFT = 3;
    /** By how far a score lies below the best, in 32nds, down to e^-8. */
    private static final int[] CHANCES = chances();

    private static int[] chances() {
        int[] chances = new int[8 * Network.ONE >> TABLE_SHIFT];
        for (int i = 0; i < chances.length; i++) {
            chances[i] = (int) (65_536 * StrictMath.exp(-(double) (i << TABLE_SHIFT) / Network.ONE));
        }
        return chances;
    }

    /** The index after the last score. */
    int end() {
        return first + points;
    }

    /** The mean of the points, weighted by their chances. */
    int micros(int[] scores) {
        int best = Integer.MIN_VALUE;
        for (int i = 0; i < points; i++) {
            best = Math.max(best, scores[first + i]);
        }
        int total = 0;
        int moment = 0;
        for (int i = 0; i < points; i++) {
            int below = (best - scores[first + i]) >> TABLE_SHIFT;
            int chance = below < CHANCES.length ? CHANCES[below] : 0;
            total += chance;
            moment += chance * i;
        }
        return fromMicros + (int) ((long) moment * stepMicros / total);
    }
}
