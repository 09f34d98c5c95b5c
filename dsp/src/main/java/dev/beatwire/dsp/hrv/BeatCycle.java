package dev.beatwire.dsp.hrv;

import dev.beatwire.dsp.fixed.IntegerMath;

/**
 * The RR series as a periodically correlated process over beat number: the period whose fold explains most, the power
 * of that periodic mean, and how much the variance around it swings with the phase.
 *
 * <p>Up to 2^11 values below 2^22 microseconds keep sums of squares below 2^55. The phase table is Q8.
 */
final class BeatCycle {
    private static final int LONGEST_PERIOD = 32;
    /** Each phase's mean must earn this many times the variance that chance gives it, which also rules out multiples. */
    private static final int PRICE_OF_A_PHASE = 3;

    private static final int PRICE_OF_A_PERIOD = 12;
    private static final int TURN = 256;

    private final int[] cosine = new int[TURN];
    private final long[] sums = new long[LONGEST_PERIOD];

    BeatCycle() {
        for (int i = 0; i < TURN; i++) {
            cosine[i] = (int) Math.round(256 * StrictMath.cos(2 * Math.PI * i / TURN));
        }
    }

    void measure(int[] values, int from, int count, HrvWindow window) {
        long sum = 0;
        long squares = 0;
        for (int i = from; i < from + count; i++) {
            sum += values[i];
            squares += (long) values[i] * values[i];
        }
        long level = sum / count * sum;
        long variance = (squares - level) / count;
        long best = 0;
        window.cycleBeats = 0;
        for (int period = 2; period <= Math.min(LONGEST_PERIOD, count / 4); period++) {
            long explained = fold(values, from, count, period) - level;
            long merit = explained - variance * (PRICE_OF_A_PHASE * (period - 1L) + PRICE_OF_A_PERIOD);
            if (merit > best) {
                best = merit;
                window.cycleBeats = period;
                window.cycleMicros2 =
                        Math.max(0, explained - (squares - level - explained) / (count - period) * (period - 1))
                                / count;
            }
        }
        if (window.cycleBeats > 0) {
            fold(values, from, count, window.cycleBeats);
            for (int k = 1; k <= HrvWindow.CYCLE_COMPONENTS; k++) {
                window.cycleSwingPercent[k - 1] = swingPercent(values, from, count, window.cycleBeats, k);
            }
        }
    }

    /** Leaves each phase's mean in {@code sums}, and returns the sum of squares that those means account for. */
    private long fold(int[] values, int from, int count, int period) {
        long squares = 0;
        for (int phase = 0; phase < period; phase++) {
            long sum = 0;
            for (int i = phase; i < count; i += period) {
                sum += values[from + i];
            }
            sums[phase] = sum / ((count - phase + period - 1) / period);
            squares += sums[phase] * sum;
        }
        return squares;
    }

    /** |B_k[0]| / B_0[0], by the component method. */
    private int swingPercent(int[] values, int from, int count, int period, int k) {
        long real = 0;
        long imaginary = 0;
        long total = 1;
        for (int i = 0; i < count; i++) {
            long centred = (values[from + i] - sums[i % period]) >> 4;
            int angle = k * i % period * TURN / period;
            real += centred * centred * cosine[angle];
            imaginary += centred * centred * cosine[(angle + TURN / 4) % TURN];
            total += centred * centred;
        }
        return (int)
                (IntegerMath.sqrt(real / total * (real / total) + imaginary / total * (imaginary / total)) * 100 >> 8);
    }
}
