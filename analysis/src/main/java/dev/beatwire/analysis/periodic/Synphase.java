package dev.beatwire.analysis.periodic;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/** The synphase, or coherent, method: the covariance at each phase first, then its Fourier series. */
public final class Synphase {
    private Synphase() {}

    /** b[i][u] for lags of less than a period, over the pairs that exist: lags do not wrap. */
    public static double[][] covariance(Cycles cycles) {
        int period = cycles.period();
        double[] centred = Arrays.copyOf(cycles.centred(), (cycles.count() + 1) * period);
        double[][] covariance = new double[period][period];
        double[] later = new double[period];
        for (int phase = 0; phase < period; phase++) {
            double[] sums = covariance[phase];
            for (int cycle = 0; cycle < cycles.count(); cycle++) {
                // With one index for both arrays the compiler uses vector instructions.
                System.arraycopy(centred, cycle * period + phase, later, 0, period);
                addScaled(sums, later, later[0]);
            }
            for (int lag = 0; lag < period; lag++) {
                sums[lag] /= phase + lag < period ? cycles.count() : cycles.count() - 1;
            }
        }
        return covariance;
    }

    public static Components components(Cycles cycles) {
        int period = cycles.period();
        int harmonics = Math.min(Components.HARMONICS, period);
        double[][] covariance = covariance(cycles);
        double[][] real = new double[harmonics][period];
        double[][] imaginary = new double[harmonics][period];
        DoubleFFT_1D fourier = new DoubleFFT_1D(period);
        double[] series = new double[2 * period];
        for (int lag = 0; lag < period; lag++) {
            for (int phase = 0; phase < period; phase++) {
                series[2 * phase] = covariance[phase][lag] / period;
                series[2 * phase + 1] = 0;
            }
            fourier.complexForward(series);
            for (int harmonic = 0; harmonic < harmonics; harmonic++) {
                real[harmonic][lag] = series[2 * harmonic];
                imaginary[harmonic][lag] = series[2 * harmonic + 1];
            }
        }
        return new Components(real, imaginary);
    }

    private static void addScaled(double[] sums, double[] values, double factor) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += factor * values[i];
        }
    }
}
