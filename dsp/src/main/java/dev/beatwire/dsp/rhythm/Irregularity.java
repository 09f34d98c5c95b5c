package dev.beatwire.dsp.rhythm;

import dev.beatwire.dsp.fixed.IntegerMath;
import dev.beatwire.dsp.fixed.RunningMedian;
import dev.beatwire.dsp.model.Features;
import dev.beatwire.dsp.model.Network;

/**
 * Counts the ways in which intervals are, or are not, predictable: from the one before, from those two and three before
 * as in bigeminy and trigeminy, from any recent one, and as a pair that adds up. Fibrillation is unpredictable in all.
 *
 * <p>Each test has a byte in a long, and running totals of the longs give every count over a window in one subtraction.
 */
final class Irregularity {
    /** A position is described once this many later intervals are known. */
    static final int AHEAD = 16;

    private static final int WORDS = 3;
    private static final int TESTS = WORDS * Long.BYTES;
    private static final int[] WINDOW_FROM = {-4, -16, 0, -48};
    private static final int[] WINDOW_TO = {4, 0, AHEAD, -16};
    static final int FEATURES = WINDOW_FROM.length * (TESTS + 2);

    private static final int MASK = 127;
    private static final int REMEMBERED = 8;

    /** Q8 base-2 logs: a step of 4 is 1.1 %. */
    private final int[] logs = new int[MASK + 1];

    private final long[][] totals = new long[WORDS + 1][MASK + 1];
    private final RunningMedian usual = new RunningMedian(9);
    private final Features features = new Features(FEATURES);
    private long count;

    void clear() {
        count = 0;
        usual.clear();
    }

    long count() {
        return count;
    }

    void add(long rrMicros) {
        int log = IntegerMath.log2Q8(rrMicros);
        logs[(int) count & MASK] = log;
        usual.add(log);
        int step = log - back(1);
        int lastStep = back(1) - back(2);
        int nearest = Integer.MAX_VALUE;
        int close = 0;
        for (int lag = 1; lag <= REMEMBERED; lag++) {
            nearest = Math.min(nearest, Math.abs(log - back(lag)));
            close += Math.abs(log - back(lag)) < 10 ? 1 : 0;
        }
        int pairSum = (log + back(1)) / 2 - usual.median();
        long turns = (long) step * lastStep < 0 ? 1 : 0;
        total(0, under(step, 4, 4) | under(step, 64, 2) << 32 | turns << 48 | (close >= 4 ? 1L : 0) << 56);
        total(1, under(log - back(2), 6, 3) | under(log - back(3), 6, 3) << 24 | under(nearest, 3, 2) << 48);
        total(2, under(log - usual.median(), 6, 4) | under(pairSum, 8, 2) << 32 | under(step - lastStep, 16, 2) << 48);
        total(WORDS, log);
        count++;
    }

    /** Describes the intervals around one of the last {@link #AHEAD}. */
    int[] around(long position) {
        for (int window = 0; window < WINDOW_FROM.length; window++) {
            // The first two intervals have too little before them to be tested.
            long from = IntegerMath.clamp(position + WINDOW_FROM[window], 2, count);
            long to = IntegerMath.clamp(position + WINDOW_TO[window], from, count);
            int size = (int) (to - from);
            int scale = size == 0 ? 0 : 2 * Network.ONE * 16 / size;
            for (int word = 0; word < WORDS; word++) {
                long counts = between(word, from, to);
                for (int test = 0; test < Long.BYTES; test++) {
                    features.add((2 * (int) (counts >>> 8 * test & 0xFF) - size) * scale >> 5);
                }
            }
            features.add(Network.ONE - size * Network.ONE / (WINDOW_TO[window] - WINDOW_FROM[window]));
            features.add(size == 0 ? 0 : (int) (between(WORDS, from, to) / size) - IntegerMath.log2Q8(750_000));
        }
        return features.take();
    }

    /** One byte for each of several doubling limits: 1 where the difference is under it. */
    private static long under(int difference, int firstLimit, int limits) {
        long bytes = 0;
        for (int i = 0; i < limits; i++) {
            bytes |= (long) ((Math.abs(difference) - (firstLimit << i)) >>> 31) << 8 * i;
        }
        return bytes;
    }

    /** Before the first interval stands the first. */
    private int back(int lag) {
        return logs[(int) Math.max(0, count - lag) & MASK];
    }

    /** A total may wrap; the difference of two is right all the same. */
    private void total(int word, long value) {
        totals[word][(int) (count + 1) & MASK] = totals[word][(int) count & MASK] + value;
    }

    private long between(int word, long from, long to) {
        return totals[word][(int) to & MASK] - totals[word][(int) from & MASK];
    }
}
