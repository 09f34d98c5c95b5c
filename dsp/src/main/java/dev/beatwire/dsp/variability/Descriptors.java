package dev.beatwire.dsp.variability;

import dev.beatwire.dsp.fixed.IntegerMath;

/** The ten descriptors of a series, in the series' own unit. The instance is reused. */
public final class Descriptors {
    /** The sample-corrected kurtosis needs so many. */
    public static final int LEAST_COUNT = 4;
    /** The grids on which the mode is counted. */
    public static final int MODE_STEP_MICROVOLTS = 10;

    public static final int MODE_STEP_MICROS = 4000;

    private static final int Z_BITS = 10;

    private int count;
    private long meanQ8;
    private long medianQ8;
    private int mode;
    private long sdQ8;
    private long skewnessQ10;
    private long kurtosisQ10;
    private int minimum;
    private int maximum;

    Descriptors() {}

    /** Of up to 2,048 sorted values that lie within 2^22 of each other; then no sum here passes 2^63. */
    void describe(int[] sorted, int length, int modeStep) {
        count = length < LEAST_COUNT ? 0 : length;
        if (count == 0) {
            return;
        }
        minimum = sorted[0];
        maximum = sorted[count - 1];
        medianQ8 = 128L * ((long) sorted[(count - 1) / 2] + sorted[count / 2]);
        mode = modeOf(sorted, modeStep);
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += sorted[i];
        }
        meanQ8 = IntegerMath.divideRounded(sum << 8, count);
        long whole = IntegerMath.divideRounded(sum, count);
        long rest = sum - whole * count;
        long squares = 0;
        for (int i = 0; i < count; i++) {
            squares += (sorted[i] - whole) * (sorted[i] - whole);
        }
        long lowQ16 = ((squares % (count - 1)) << 16) - ((rest * rest) << 16) / count;
        sdQ8 = IntegerMath.sqrt(Math.max(0, ((squares / (count - 1)) << 16) + lowQ16 / (count - 1)));
        measureShape(sorted);
    }

    /** 0 if there were under {@link #LEAST_COUNT} values, and then the rest mean nothing. */
    public int count() {
        return count;
    }

    public long meanQ8() {
        return meanQ8;
    }

    public long medianQ8() {
        return medianQ8;
    }

    /** The multiple of the grid's step that most values are nearest to; of several, the lowest. */
    public int mode() {
        return mode;
    }

    /** Over n - 1. Its square is the variance. */
    public long sdQ8() {
        return sdQ8;
    }

    /** Sample-corrected, as a spreadsheet's SKEW; 0 for a constant series. */
    public long skewnessQ10() {
        return skewnessQ10;
    }

    /** The excess, as a spreadsheet's KURT; 0 for a constant series. */
    public long kurtosisQ10() {
        return kurtosisQ10;
    }

    public int minimum() {
        return minimum;
    }

    /** Less the minimum, it is the range. */
    public int maximum() {
        return maximum;
    }

    private void measureShape(int[] sorted) {
        skewnessQ10 = 0;
        kurtosisQ10 = 0;
        if (sdQ8 == 0) {
            return;
        }
        long cubes = 0;
        long fourths = 0;
        for (int i = 0; i < count; i++) {
            long z = IntegerMath.divideRounded((((long) sorted[i] << 8) - meanQ8) << Z_BITS, sdQ8);
            cubes += z * z * z;
            fourths += z * z * z * z;
        }
        long n = count;
        skewnessQ10 = IntegerMath.divideRounded((cubes >> (2 * Z_BITS)) * n, (n - 1) * (n - 2));
        kurtosisQ10 = IntegerMath.divideRounded(
                (fourths >> (3 * Z_BITS)) * n * (n + 1) / (n - 1) - ((3 * (n - 1) * (n - 1)) << Z_BITS),
                (n - 2) * (n - 3));
    }

    private int modeOf(int[] sorted, int step) {
        long best = 0;
        int longest = 0;
        for (int first = 0, i = 1; i <= count; i++) {
            long cell = IntegerMath.divideRounded(sorted[first], step);
            if (i == count || IntegerMath.divideRounded(sorted[i], step) != cell) {
                best = i - first > longest ? cell : best;
                longest = Math.max(longest, i - first);
                first = i;
            }
        }
        return (int) (best * step);
    }
}
