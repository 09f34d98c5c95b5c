package dev.beatwire.analysis.cycle;

import java.util.stream.DoubleStream;

/** Order statistics that pass over NaN. */
public final class Ranks {
    private Ranks() {}

    /** NaN if there are no values. */
    public static double median(DoubleStream values) {
        return quantile(sorted(values), 0.5);
    }

    public static double[] sorted(DoubleStream values) {
        return values.filter(Double::isFinite).sorted().toArray();
    }

    /** Linear between values; NaN if there are none. */
    public static double quantile(double[] sorted, double share) {
        if (sorted.length == 0) {
            return Double.NaN;
        }
        double position = share * (sorted.length - 1);
        int below = (int) position;
        return sorted[below] + (position - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }
}
