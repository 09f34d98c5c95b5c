package dev.beatwire.transport.shape;

import dev.beatwire.dsp.fixed.IntegerMath;

/**
 * One direction of a binary range coder. Each method takes the value to write and returns the value coded, so that
 * the syntax is stated once for both directions: a reader ignores what it is given.
 *
 * <p>A context's chance of a 1 is Q16. It starts from its prior in each section and then follows the bits seen.
 */
abstract class BitCoder {
    static final int CHANCE_BITS = 16;
    /** The range is topped up a byte at a time whenever it falls under this. */
    static final long LEAST_RANGE = 1 << 24;

    static final long FULL_RANGE = 1L << 32;

    private static final int EVEN = 1 << (CHANCE_BITS - 1);
    private static final int LEAST_CHANCE = 16;
    private static final int MOST_EXPONENT = 14;

    private final int[] chances = new int[Contexts.COUNT];
    private final int[] weights = new int[Contexts.COUNT];

    /** Codes a bit whose chance of being 1 is given. */
    abstract boolean code(int chance, boolean bit);

    final void resetContexts() {
        Priors.copyTo(chances, weights);
    }

    boolean flag(int context, boolean value) {
        int chance = chances[context];
        boolean bit = code(IntegerMath.clamp(chance >> 8, LEAST_CHANCE, (1 << CHANCE_BITS) - LEAST_CHANCE), value);
        chances[context] = chance + ((bit ? 1 << Priors.CHANCE_BITS : 0) - chance) / ++weights[context];
        return bit;
    }

    /** Codes bits that are as often 0 as 1, the highest first. */
    final int plain(int bits, int value) {
        int coded = 0;
        for (int bit = bits - 1; bit >= 0; bit--) {
            coded = 2 * coded + (code(EVEN, (value >> bit & 1) != 0) ? 1 : 0);
        }
        return coded;
    }

    /** Codes 1 to 32,767 as its exponent, in unary, and the bits under its highest. */
    final int size(int firstContext, int value) {
        int exponent = 0;
        while (exponent < MOST_EXPONENT
                && flag(firstContext + Math.min(exponent, Contexts.SIZE - 2), value >> (exponent + 1) != 0)) {
            exponent++;
        }
        if (exponent == 0) {
            return 1;
        }
        int top = flag(firstContext + Contexts.SIZE - 1, (value >> (exponent - 1) & 1) != 0) ? 3 : 2;
        return top << (exponent - 1) | plain(exponent - 1, value);
    }
}
