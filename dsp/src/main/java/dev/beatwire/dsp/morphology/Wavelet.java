package dev.beatwire.dsp.morphology;

/**
 * The Cohen-Daubechies-Feauveau 9/7 wavelet, lifted in place with mirrored ends, for any length. A coefficient stays at
 * the point that it describes: those of band b at the odd multiples of 2^b, and the slowest at the multiples of 256.
 *
 * <p>It is nearly orthonormal. Values are Q4 microvolts below 2^19 and grow to below 2^26; factors are Q14 and their
 * products longs.
 */
public final class Wavelet {
    /** Band b holds about 62.5 / 2^b to 125 / 2^b Hz, and this one what is under 0.5 Hz. */
    public static final int SLOWEST_BAND = 8;
    /** Band 0 lies above 62 Hz and is never sent. */
    public static final int FASTEST_BAND = 1;

    static final int FRACTION_BITS = 4;

    private static final int FACTOR_BITS = 14;
    private static final int[] LIFTS = {-25_987, -868, 14_466, 7_266};
    private static final int GAIN = 18_835;
    private static final int INVERSE_GAIN = 14_252;

    private Wavelet() {}

    public static int firstPoint(int band) {
        return band == SLOWEST_BAND ? 0 : 1 << band;
    }

    public static int spacing(int band) {
        return band == SLOWEST_BAND ? 1 << band : 2 << band;
    }

    static void analyse(int[] values, int count) {
        for (int stride = 1; stride < 1 << SLOWEST_BAND && stride < count; stride *= 2) {
            for (int i = 0; i < LIFTS.length; i++) {
                lift(values, count, i % 2 == 0 ? stride : 0, stride, LIFTS[i]);
            }
            scale(values, count, 0, stride, GAIN);
            scale(values, count, stride, stride, INVERSE_GAIN);
        }
    }

    static void synthesise(int[] values, int count) {
        for (int stride = 1 << (SLOWEST_BAND - 1); stride > 0; stride /= 2) {
            if (stride < count) {
                scale(values, count, 0, stride, INVERSE_GAIN);
                scale(values, count, stride, stride, GAIN);
                for (int i = LIFTS.length - 1; i >= 0; i--) {
                    lift(values, count, i % 2 == 0 ? stride : 0, stride, -LIFTS[i]);
                }
            }
        }
    }

    private static void lift(int[] values, int count, int first, int stride, int factor) {
        int at = first;
        if (at == 0) {
            values[0] += times(2L * values[stride], factor);
            at += 2 * stride;
        }
        for (; at + stride < count; at += 2 * stride) {
            values[at] += times((long) values[at - stride] + values[at + stride], factor);
        }
        if (at < count) {
            values[at] += times(2L * values[at - stride], factor);
        }
    }

    private static void scale(int[] values, int count, int first, int stride, int factor) {
        for (int at = first; at < count; at += 2 * stride) {
            values[at] = times(values[at], factor);
        }
    }

    private static int times(long value, int factor) {
        return (int) ((value * factor + (1 << (FACTOR_BITS - 1))) >> FACTOR_BITS);
    }
}
