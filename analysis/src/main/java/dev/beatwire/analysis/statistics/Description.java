package dev.beatwire.analysis.statistics;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * The ten descriptors of a series (Mosii). Skewness and excess kurtosis are sample-corrected, as in a spreadsheet. One
 * that the series is too short or too flat for is NaN.
 */
public record Description(
        int count,
        double mean,
        double median,
        double mode,
        double sd,
        double variance,
        double skewness,
        double kurtosis,
        double range,
        double minimum,
        double maximum) {
    /** In the order of {@link #values()}. */
    public static final List<String> NAMES =
            List.of("mean", "median", "mode", "sd", "variance", "skewness", "kurtosis", "range", "minimum", "maximum");

    /** The mode is the multiple of the step that most values are nearest to; of several, the lowest. */
    public static Description of(double[] values, double modeStep) {
        DescriptiveStatistics all = new DescriptiveStatistics(values);
        double variance = values.length < 2 ? Double.NaN : all.getVariance();
        boolean varies = all.getMax() > all.getMin();
        return new Description(
                values.length,
                all.getMean(),
                all.getPercentile(50),
                mode(values, modeStep),
                Math.sqrt(variance),
                variance,
                varies ? all.getSkewness() : Double.NaN,
                varies ? all.getKurtosis() : Double.NaN,
                all.getMax() - all.getMin(),
                all.getMin(),
                all.getMax());
    }

    public double[] values() {
        return new double[] {mean, median, mode, sd, variance, skewness, kurtosis, range, minimum, maximum};
    }

    private static double mode(double[] values, double step) {
        double[] modes = StatUtils.mode(Arrays.stream(values)
                .map(value -> (double) Math.round(value / step))
                .toArray());
        return modes.length == 0 ? Double.NaN : modes[0] * step;
    }
}
