package dev.beatwire.analysis.periodic;

import java.util.Arrays;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The decision between stationary noise and noise plus a periodic mean.
 *
 * @param q the signal's correlation with the mean, over the noise's variance
 * @param d the mean's energy, over the noise's variance
 */
public record NeymanPearson(double q, double d, double threshold) {
    /** Noise is remembered from one cycle to the next, but hardly from one such block to the next. */
    private static final int BLOCK_CYCLES = 3;
    /** Of the mean's power: a made signal may have no noise at all. */
    private static final double LEAST_NOISE = 1e-12;

    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

    /** As published: the noise is white, and both its variance and one period of the mean are known beforehand. */
    public static NeymanPearson known(double[] signal, double[] mean, double variance, double pf) {
        double correlation = 0;
        double energy = 0;
        for (int n = 0; n < signal.length; n++) {
            correlation += signal[n] * mean[n % mean.length];
            energy += mean[n % mean.length] * mean[n % mean.length];
        }
        double d = energy / variance;
        return new NeymanPearson(correlation / variance, d, z(pf) * Math.sqrt(d));
    }

    /**
     * Where neither is known. The first half of the cycles gives the mean and the second is tested, since noise always
     * resembles its own average. The variance is that of white noise which would scatter the blocks' correlations as
     * much, so the noise may have any colour; as it is estimated, Student's quantile takes the place of z.
     */
    public static NeymanPearson heldOut(Cycles cycles, double pf) {
        int blocks = cycles.count() / 2 / BLOCK_CYCLES;
        if (blocks < 2) {
            throw new IllegalArgumentException("the rule needs at least " + 4 * BLOCK_CYCLES + " cycles");
        }
        int learnt = cycles.count() - blocks * BLOCK_CYCLES;
        double[] mean = meanOfFirst(cycles, learnt);
        double[] correlations = new double[blocks];
        for (int cycle = learnt; cycle < cycles.count(); cycle++) {
            for (int phase = 0; phase < mean.length; phase++) {
                correlations[(cycle - learnt) / BLOCK_CYCLES] += cycles.at(cycle, phase) * mean[phase];
            }
        }
        double blockEnergy = BLOCK_CYCLES * StatUtils.sumSq(mean);
        double variance =
                Math.max(StatUtils.variance(correlations) / blockEnergy, LEAST_NOISE * StatUtils.variance(mean));
        double d = blocks * blockEnergy / variance;
        double quantile = new TDistribution(null, blocks - 1.0).inverseCumulativeProbability(1 - pf);
        return new NeymanPearson(StatUtils.sum(correlations) / variance, d, quantile * Math.sqrt(d));
    }

    /** The detection curve of the published rule. */
    public static double detectionProbability(double d, double pf) {
        return NORMAL.cumulativeProbability(Math.sqrt(d) - z(pf));
    }

    /** How often a mean of this strength, if it were there unchanged, would pass this threshold. */
    public double detectionProbability() {
        return NORMAL.cumulativeProbability((d - threshold) / Math.sqrt(d));
    }

    public boolean periodic() {
        return q > threshold;
    }

    private static double z(double pf) {
        return NORMAL.inverseCumulativeProbability(1 - pf);
    }

    /** Without its level, which stationary noise may have too. */
    private static double[] meanOfFirst(Cycles cycles, int count) {
        double[] mean = new double[cycles.period()];
        for (int cycle = 0; cycle < count; cycle++) {
            for (int phase = 0; phase < mean.length; phase++) {
                mean[phase] += cycles.at(cycle, phase) / count;
            }
        }
        double level = StatUtils.mean(mean);
        return Arrays.stream(mean).map(value -> value - level).toArray();
    }
}
