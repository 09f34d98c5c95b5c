package dev.beatwire.dsp.hrv;

import dev.beatwire.dsp.fixed.IntegerMath;

/**
 * The one-sided power spectrum of 1,024 points: straight line removed, Hann window, radix-2 FFT.
 *
 * <p>Points saturate at 2^22 after the line is removed. The window sums to 2^9, so no FFT value passes 2^31 and the
 * stages need no scaling. Products with Q28 twiddles stay below 2^60, and squared magnitudes at or below 2^62.
 */
final class Periodogram {
    static final int POINTS = 1024;

    private static final int BITS = 28;
    private static final long HALF = 1L << (BITS - 1);
    private static final long SATURATION = 1L << 22;
    /** Points times the window's energy, 3/8 of the points, halved because negative frequencies count too. */
    private static final long POWER_DIVISOR = (long) POINTS * POINTS * 3 / 8 / 2;

    private final int[] cosine = new int[POINTS];
    private final long[] real = new long[POINTS];
    private final long[] imaginary = new long[POINTS];

    Periodogram() {
        for (int i = 0; i < POINTS; i++) {
            cosine[i] = (int) Math.round(StrictMath.cos(2 * Math.PI * i / POINTS) * (1 << BITS));
        }
    }

    void compute(long[] points, long[] binPower) {
        loadDetrendedAndWindowed(points);
        for (int half = 1; half < POINTS; half *= 2) {
            for (int offset = 0; offset < half; offset++) {
                butterflies(half, offset);
            }
        }
        for (int bin = 0; bin < binPower.length; bin++) {
            long square = real[bin] * real[bin] + imaginary[bin] * imaginary[bin];
            binPower[bin] = IntegerMath.divideRounded(square, bin == 0 ? 2 * POWER_DIVISOR : POWER_DIVISOR);
        }
    }

    private void loadDetrendedAndWindowed(long[] points) {
        long sum = 0;
        long moment = 0;
        long inertia = 0;
        for (int i = 0; i < POINTS; i++) {
            long arm = 2L * i - (POINTS - 1);
            sum += points[i];
            moment += arm * points[i];
            inertia += arm * arm;
        }
        long slopeQ16 = (moment << 16) / inertia;
        for (int i = 0; i < POINTS; i++) {
            long line = sum / POINTS + (slopeQ16 * (2L * i - (POINTS - 1)) >> 16);
            long hann = ((1L << BITS) - cosine[i]) / 2;
            int reversed = Integer.reverse(i) >>> Integer.numberOfLeadingZeros(POINTS - 1);
            real[reversed] = (IntegerMath.clamp(points[i] - line, -SATURATION, SATURATION) * hann + HALF) >> BITS;
            imaginary[reversed] = 0;
        }
    }

    private void butterflies(int half, int offset) {
        int angle = offset * (POINTS / 2 / half);
        long cos = cosine[angle];
        long minusSin = cosine[angle + POINTS / 4];
        for (int top = offset; top < POINTS; top += 2 * half) {
            int bottom = top + half;
            long turnedReal = (real[bottom] * cos - imaginary[bottom] * minusSin + HALF) >> BITS;
            long turnedImaginary = (real[bottom] * minusSin + imaginary[bottom] * cos + HALF) >> BITS;
            real[bottom] = real[top] - turnedReal;
            imaginary[bottom] = imaginary[top] - turnedImaginary;
            real[top] += turnedReal;
            imaginary[top] += turnedImaginary;
        }
    }
}
