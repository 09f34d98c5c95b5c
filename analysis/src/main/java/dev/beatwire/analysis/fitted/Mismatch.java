package dev.beatwire.analysis.fitted;

import dev.beatwire.analysis.cycle.Ensemble;
import dev.beatwire.analysis.study.Samples;
import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.util.MathArrays;

/** How one ECG's mean and variance cycles differ from another's, at equal times from R. */
public final class Mismatch {
    private final double[] wantedMean;
    private final double[] wantedVariance;
    private final double[] mean;
    private final double[] variance;

    public Mismatch(Ensemble wanted, Ensemble found) {
        wantedMean = wanted.mean();
        wantedVariance = wanted.variance();
        double[] phases = wanted.folding().phasesMillis();
        mean = at(phases, found, found.mean());
        variance = at(phases, found, found.variance());
    }

    /** The norm of the difference over the norm of the wanted cycle. */
    public double meanPercent() {
        return percent(wantedMean, mean);
    }

    public double variancePercent() {
        return percent(wantedVariance, variance);
    }

    double totalPercent() {
        return meanPercent() + variancePercent();
    }

    double[] meanShortfall() {
        return new ArrayRealVector(wantedMean)
                .subtract(new ArrayRealVector(mean))
                .toArray();
    }

    double[] varianceRatio() {
        return new ArrayRealVector(wantedVariance)
                .ebeDivide(new ArrayRealVector(variance))
                .toArray();
    }

    private static double percent(double[] wanted, double[] found) {
        return 100 * MathArrays.distance(wanted, found) / MathArrays.safeNorm(wanted);
    }

    private static double[] at(double[] phases, Ensemble ensemble, double[] cycle) {
        double[] own = ensemble.folding().phasesMillis();
        Samples samples = new Samples(own[0], 1 / (own[1] - own[0]), cycle);
        double last = own[own.length - 1] - 1e-6;
        return Arrays.stream(phases)
                .map(phase -> samples.at(Math.max(own[0], Math.min(last, phase))))
                .toArray();
    }
}
