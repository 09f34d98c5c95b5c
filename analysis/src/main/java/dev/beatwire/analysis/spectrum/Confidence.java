package dev.beatwire.analysis.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * The confidence rule of Yavorskyy and Zabytivskyy, on log power: how likely later windows are to stay under the
 * threshold that a patient's reference windows pass with a chosen false-alarm rate.
 */
public final class Confidence {
    public static final int FEWEST_WINDOWS = 3;

    private static final List<Double> FALSE_ALARM_RATES = List.of(0.1, 0.01, 0.001);
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);
    private static final int CURVE_POINTS = 80;
    /** The feed's own rounding, so that equal powers do not make a spread of 0. */
    private static final double LEAST_SD = 0.01;

    private Confidence() {}

    /** The natural logs of some windows' powers in ms^2. */
    public record Ensemble(int windows, double meanLog, double sdLog) {
        public static Ensemble of(double[] powersMs2) {
            DescriptiveStatistics logs = new DescriptiveStatistics(Arrays.stream(powersMs2)
                    .map(power -> Math.log(Math.max(0.1, power)))
                    .toArray());
            return new Ensemble(powersMs2.length, logs.getMean(), Math.max(LEAST_SD, logs.getStandardDeviation()));
        }

        /** Their m0 + s0 z, with Student's t for z, so that the rate holds for a short reference too. */
        double thresholdLog(double falseAlarmRate) {
            double t = new TDistribution(null, windows - 1).inverseCumulativeProbability(1 - falseAlarmRate);
            return meanLog + sdLog * t * Math.sqrt(1 + 1.0 / windows);
        }
    }

    /** For one false-alarm rate: the threshold, the agreement now, and the agreement at each power of the verdict's axis. */
    public record Rule(double pf, double thresholdMs2, double pd, List<Double> curve) {}

    /** Powers are geometric means. */
    public record Verdict(
            int referenceWindows, double referenceMs2, double recentMs2, List<Double> powersMs2, List<Rule> rules) {}

    public static Verdict of(Ensemble reference, Ensemble recent) {
        double from = Math.min(reference.meanLog, recent.meanLog) - 1;
        double to = Math.max(recent.meanLog, Math.min(reference.meanLog + 6, reference.thresholdLog(0.001)))
                + 3 * recent.sdLog;
        List<Double> logs = IntStream.rangeClosed(0, CURVE_POINTS)
                .mapToObj(i -> from + (to - from) * i / CURVE_POINTS)
                .toList();
        List<Rule> rules = new ArrayList<>();
        for (double pf : FALSE_ALARM_RATES) {
            double threshold = reference.thresholdLog(pf);
            UnaryOperator<Double> agreement = log -> NORMAL.cumulativeProbability((threshold - log) / recent.sdLog);
            rules.add(new Rule(
                    pf,
                    Math.exp(threshold),
                    agreement.apply(recent.meanLog),
                    logs.stream().map(agreement).toList()));
        }
        return new Verdict(
                reference.windows,
                Math.exp(reference.meanLog),
                Math.exp(recent.meanLog),
                logs.stream().map(Math::exp).toList(),
                rules);
    }
}
