package dev.beatwire.analysis.periodic;

import dev.beatwire.analysis.study.Samples;
import java.util.Arrays;

/** A signal folded into rows, one a cycle. */
public final class Cycles {
    /** The phases of a cycle of ECG, whatever its length and rate, so that features can be compared. */
    public static final int PHASES = 256;

    private final double[] mean;
    private final double[] centred;

    private Cycles(double[] values, int period) {
        int count = values.length / period;
        mean = new double[period];
        centred = new double[count * period];
        for (int start = 0; start < centred.length; start += period) {
            for (int phase = 0; phase < period; phase++) {
                mean[phase] += values[start + phase];
            }
        }
        Arrays.setAll(mean, phase -> mean[phase] / count);
        for (int start = 0; start < centred.length; start += period) {
            for (int phase = 0; phase < period; phase++) {
                centred[start + phase] = values[start + phase] - mean[phase];
            }
        }
    }

    /** A last cycle that is not whole is left out. */
    public static Cycles fold(double[] values, int period) {
        if (period < 1 || values.length / period < 2) {
            throw new IllegalArgumentException("folding needs at least two whole cycles");
        }
        return new Cycles(values, period);
    }

    /** The period need not be a whole number of samples. */
    public static Cycles fixed(Samples samples, double startSeconds, double periodSeconds, int count) {
        double[] starts = new double[count + 1];
        Arrays.setAll(starts, cycle -> startSeconds + cycle * periodSeconds);
        return between(samples, starts);
    }

    /** One cycle from each of those times to the next. */
    public static Cycles between(Samples samples, double[] seconds) {
        double[] values = new double[Math.max(0, seconds.length - 1) * PHASES];
        for (int cycle = 0; cycle + 1 < seconds.length; cycle++) {
            double step = (seconds[cycle + 1] - seconds[cycle]) / PHASES;
            for (int phase = 0; phase < PHASES; phase++) {
                values[cycle * PHASES + phase] = samples.at(seconds[cycle] + phase * step);
            }
        }
        return fold(values, PHASES);
    }

    public int period() {
        return mean.length;
    }

    public int count() {
        return centred.length / mean.length;
    }

    /** The periodic mean m. */
    public double[] mean() {
        return mean.clone();
    }

    /** At each phase: b[i][0]. */
    public double[] variance() {
        double[] variance = new double[mean.length];
        for (int n = 0; n < centred.length; n++) {
            variance[n % mean.length] += centred[n] * centred[n] / count();
        }
        return variance;
    }

    public double at(int cycle, int phase) {
        return mean[phase] + centred[cycle * mean.length + phase];
    }

    /** Whether no sample was missing. */
    public boolean whole() {
        return Arrays.stream(mean).allMatch(Double::isFinite);
    }

    /** The signal less its periodic mean, row after row. Not a copy. */
    double[] centred() {
        return centred;
    }
}
