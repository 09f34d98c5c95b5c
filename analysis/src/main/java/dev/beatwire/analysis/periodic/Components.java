package dev.beatwire.analysis.periodic;

import java.util.Arrays;

/** The spectral components B_k[u] of a periodic covariance, in the signal's unit squared, and their features. */
public final class Components {
    /** k runs from 0 to 19, or as far as a shorter period allows. */
    public static final int HARMONICS = 20;

    private final double[][] real;
    private final double[][] imaginary;

    /** Both by harmonic, then by lag. */
    Components(double[][] real, double[][] imaginary) {
        this.real = real;
        this.imaginary = imaginary;
    }

    public int harmonics() {
        return real.length;
    }

    public int lags() {
        return real[0].length;
    }

    public double real(int harmonic, int lag) {
        return real[harmonic][lag];
    }

    public double imaginary(int harmonic, int lag) {
        return imaginary[harmonic][lag];
    }

    public double magnitude(int harmonic, int lag) {
        return length(real[harmonic][lag], imaginary[harmonic][lag]);
    }

    /** G[k]: the mean over the lags of |B_k[u]|. */
    public double[] g() {
        double[] means = new double[harmonics()];
        for (int harmonic = 0; harmonic < means.length; harmonic++) {
            for (int lag = 0; lag < lags(); lag++) {
                means[harmonic] += magnitude(harmonic, lag) / lags();
            }
        }
        return means;
    }

    /** F: the mean of G. */
    public double f() {
        return Arrays.stream(g()).average().orElseThrow();
    }

    /** The largest distance between the two, over the variance B_0[0]. NaN where there is no variance. */
    public double differenceFrom(Components other) {
        double largest = 0;
        for (int k = 0; k < harmonics(); k++) {
            for (int lag = 0; lag < lags(); lag++) {
                largest = Math.max(
                        largest,
                        length(real[k][lag] - other.real[k][lag], imaginary[k][lag] - other.imaginary[k][lag]));
            }
        }
        return largest / real[0][0];
    }

    private static double length(double x, double y) {
        return Math.sqrt(x * x + y * y);
    }
}
