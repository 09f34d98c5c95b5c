package dev.beatwire.analysis.statistics;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** A series' correlation with itself so many values on. */
public final class Autocorrelation {
    private Autocorrelation() {}

    /** From lag 0, each sum over that of lag 0. Empty for a constant series. */
    public static double[] of(double[] values, int mostLags) {
        if (values.length < 2 || !Numbers.varies(values)) {
            return new double[0];
        }
        double[] z = StatUtils.normalize(values);
        return IntStream.rangeClosed(0, Math.min(mostLags, z.length - 1))
                .mapToDouble(lag -> IntStream.range(lag, z.length)
                                .mapToDouble(i -> z[i] * z[i - lag])
                                .sum()
                        / (z.length - 1))
                .toArray();
    }
}
