package dev.beatwire.transport.wire;

import dev.beatwire.dsp.fixed.IntegerMath;

/**
 * What the beats of a message so far say of the next one. Writer and reader run the same model, from the same start in
 * every message, through a coder that either writes the value that it is given or returns the one that it reads.
 */
final class BeatPredictor {
    /** How a beat stands to the one before. */
    static final int NO_RR = 0;

    static final int RR = 1;
    static final int NN = 2;

    private static final int[] CLASS_PRIOR = {52, 2, 5, 1, 1};
    private static final int[][] LINK_PRIOR = {{1, 2, 120}, {1, 24, 24}, {2, 60, 1}};
    private static final int LEARNING_STEP = 24;
    /** Of the error's size in steps of half its recent mean; the last is an escape. */
    private static final int[] ERROR_FREQUENCIES = {
        1300, 1010, 640, 385, 230, 140, 88, 58, 41, 30, 23, 18, 15, 12, 10, 8, 88
    };

    private static final int ESCAPE = ERROR_FREQUENCIES.length - 1;
    private static final int CONTEXTS = 4;
    /** By context: a normal interval, the pause after an early beat, an early beat, another early beat. */
    private static final int[] PERCENT_OF_NORMAL = {100, 125, 68, 62};

    private static final int[] FIRST_ERROR_MILLIS = {36, 130, 110, 110};
    private static final int FIRST_INTERVAL_MILLIS = 780;
    private static final int FIRST_INTERVAL_ERROR_MILLIS = 190;
    private static final int LONGEST_LEARNT_MILLIS = 3000;

    private final int[][] classCounts = new int[CONTEXTS][CLASS_PRIOR.length];
    private final int[][] linkCounts = new int[LINK_PRIOR.length][3];
    private final int[] seen = new int[CONTEXTS];
    private final int[] last = new int[CONTEXTS];
    private final int[] mean = new int[CONTEXTS];
    private final int[] lastErrorQ4 = new int[CONTEXTS];
    private final int[] meanErrorQ4 = new int[CONTEXTS];
    private int earlyBits;
    private int lastLink;

    void restart() {
        for (int context = 0; context < CONTEXTS; context++) {
            System.arraycopy(CLASS_PRIOR, 0, classCounts[context], 0, CLASS_PRIOR.length);
            seen[context] = 0;
            lastErrorQ4[context] = meanErrorQ4[context] = FIRST_ERROR_MILLIS[context] << 4;
        }
        classCounts[0][0] *= 3;
        for (int context = 0; context < LINK_PRIOR.length; context++) {
            System.arraycopy(LINK_PRIOR[context], 0, linkCounts[context], 0, 3);
        }
        earlyBits = 0;
        lastLink = NN;
    }

    int codeClass(RangeCoder coder, int code) {
        int known = learn(coder, classCounts[earlyBits], code);
        earlyBits = (earlyBits << 1 | (known == 0 ? 0 : 1)) & 3;
        return known;
    }

    /** The first beat of a message may follow an early one, and that costs it a few bits but is no error. */
    int codeLink(RangeCoder coder, int link) {
        int context = earlyBits != 0 ? 2 : lastLink == NN ? 0 : 1;
        int known = learn(coder, linkCounts[context], link);
        lastLink = earlyBits == 0 ? known : lastLink;
        return known;
    }

    long codeInterval(RangeCoder coder, long millis) {
        int context = earlyBits == 1 ? 2 : earlyBits == 2 ? 1 : earlyBits;
        boolean byMean = meanErrorQ4[context] < lastErrorQ4[context];
        int expected = byMean ? mean[context] : last[context];
        int errorQ4 = byMean ? meanErrorQ4[context] : lastErrorQ4[context];
        if (seen[context] == 0) {
            expected = (seen[0] == 0 ? FIRST_INTERVAL_MILLIS : mean[0]) * PERCENT_OF_NORMAL[context] / 100;
            errorQ4 = seen[0] == 0 ? FIRST_INTERVAL_ERROR_MILLIS << 4 : errorQ4;
        }
        // Zigzag doubles an error, so this step is half the mean error.
        int step = Math.max(2, errorQ4 + 8 >> 4);
        long error = Wire.zigzag(millis - expected);
        int steps = coder.symbol(ERROR_FREQUENCIES, (int) Math.min(ESCAPE, error / step));
        long rest = error - (long) steps * step;
        long known = expected
                + Wire.unzigzag(
                        (long) steps * step + (steps == ESCAPE ? coder.large(rest) : coder.below(step, (int) rest)));
        remember(context, (int) IntegerMath.clamp(known, 0, LONGEST_LEARNT_MILLIS));
        return known;
    }

    private void remember(int context, int millis) {
        if (seen[context]++ > 0) {
            int slowness = Math.min(8, seen[context] + (context == 0 ? 1 : 0));
            lastErrorQ4[context] +=
                    (limitedErrorQ4(millis - last[context], lastErrorQ4[context]) - lastErrorQ4[context]) / slowness;
            meanErrorQ4[context] +=
                    (limitedErrorQ4(millis - mean[context], meanErrorQ4[context]) - meanErrorQ4[context]) / slowness;
        }
        mean[context] += (millis - mean[context]) / Math.min(5, seen[context]);
        last[context] = millis;
    }

    /** One stray interval must not make the next ten dear. */
    private static int limitedErrorQ4(int errorMillis, int usualQ4) {
        return Math.min(Math.abs(errorMillis) << 4, 5 * usualQ4 + 16);
    }

    private static int learn(RangeCoder coder, int[] counts, int symbol) {
        int known = coder.symbol(counts, symbol);
        counts[known] += LEARNING_STEP;
        return known;
    }
}
