package dev.beatwire.dsp.fixed;

/** Integer stand-ins for what {@code Math} offers only in floating point, or only after Java 17. */
public final class IntegerMath {
    private IntegerMath() {}

    /** The square root, rounded down, of a value that is not negative. */
    public static long sqrt(long value) {
        long root = 0;
        long rest = value;
        for (long bit = 1L << ((63 - Long.numberOfLeadingZeros(value | 1)) & ~1); bit != 0; bit >>= 2) {
            long fits = ~(rest - (root + bit)) >> 63;
            rest -= (root + bit) & fits;
            root = (root >> 1) + (bit & fits);
        }
        return root;
    }

    /** The base-2 logarithm in 256ths, within 0.015, of a value taken as at least 1. */
    public static int log2Q8(long value) {
        long positive = Math.max(1, value);
        int zeros = Long.numberOfLeadingZeros(positive);
        int fraction = (int) (positive << zeros >>> 55) & 0xFF;
        return ((63 - zeros) << 8) + fraction + (fraction * (256 - fraction) * 89 + (1 << 15) >> 16);
    }

    /** Rounds to the nearest; the divisor is positive. */
    public static long divideRounded(long dividend, long divisor) {
        return Math.floorDiv(dividend + divisor / 2, divisor);
    }

    public static int clamp(int value, int least, int most) {
        return Math.max(least, Math.min(most, value));
    }

    public static long clamp(long value, long least, long most) {
        return Math.max(least, Math.min(most, value));
    }
}
