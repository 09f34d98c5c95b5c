package dev.beatwire.analysis.periodic;

import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The component method: B_k[u] is the mean over n of c[n] c[n+u] exp(-j 2 pi k n / P).
 *
 * <p>Each cycle, padded to 2P, is correlated with itself and the next by way of their spectra. The exponential only
 * moves a spectrum by 2k bins, so one transform a cycle serves all harmonics and all lags.
 */
public final class ComponentMethod {
    private final Cycles cycles;
    private final int bins;
    private final DoubleFFT_1D fourier;
    /** By harmonic: the cross-spectrum summed over the cycles, real and imaginary parts in turn. */
    private final double[][] sums;

    private ComponentMethod(Cycles cycles) {
        this.cycles = cycles;
        bins = 2 * cycles.period();
        fourier = new DoubleFFT_1D(bins);
        sums = new double[Math.min(Components.HARMONICS, cycles.period())][2 * bins];
    }

    /** For lags of less than a period. */
    public static Components components(Cycles cycles) {
        ComponentMethod method = new ComponentMethod(cycles);
        double[] spectrum = method.spectrum(0);
        for (int cycle = 0; cycle < cycles.count(); cycle++) {
            double[] next = method.spectrum(cycle + 1);
            method.add(spectrum, next);
            spectrum = next;
        }
        return method.byLag();
    }

    /** Zero after the last cycle. */
    private double[] spectrum(int cycle) {
        double[] spectrum = new double[2 * bins];
        if (cycle < cycles.count()) {
            System.arraycopy(cycles.centred(), cycle * cycles.period(), spectrum, 0, cycles.period());
            fourier.realForwardFull(spectrum);
        }
        return spectrum;
    }

    private void add(double[] own, double[] next) {
        // A delay of half the transform's length turns every other bin over.
        double[] both = new double[own.length];
        for (int i = 0; i < both.length; i++) {
            both[i] = (i & 2) == 0 ? own[i] + next[i] : own[i] - next[i];
        }
        double[] moved = new double[own.length];
        for (int harmonic = 0; harmonic < sums.length; harmonic++) {
            int shift = 4 * harmonic;
            System.arraycopy(own, 0, moved, shift, own.length - shift);
            System.arraycopy(own, own.length - shift, moved, 0, shift);
            addConjugateProducts(sums[harmonic], moved, both);
        }
    }

    private static void addConjugateProducts(double[] sum, double[] conjugated, double[] plain) {
        for (int i = 0; i < sum.length; i += 2) {
            sum[i] += conjugated[i] * plain[i] + conjugated[i + 1] * plain[i + 1];
            sum[i + 1] += conjugated[i] * plain[i + 1] - conjugated[i + 1] * plain[i];
        }
    }

    private Components byLag() {
        double[][] real = new double[sums.length][cycles.period()];
        double[][] imaginary = new double[sums.length][cycles.period()];
        for (int harmonic = 0; harmonic < sums.length; harmonic++) {
            fourier.complexInverse(sums[harmonic], true);
            for (int lag = 0; lag < cycles.period(); lag++) {
                int pairs = cycles.centred().length - lag;
                real[harmonic][lag] = sums[harmonic][2 * lag] / pairs;
                imaginary[harmonic][lag] = sums[harmonic][2 * lag + 1] / pairs;
            }
        }
        return new Components(real, imaginary);
    }
}
