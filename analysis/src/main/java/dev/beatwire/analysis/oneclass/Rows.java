package dev.beatwire.analysis.oneclass;

import java.util.Random;

/** Moments of vectors, and their order. Commons Math's covariance is too slow for the envelope's hundreds of trials. */
final class Rows {
    private Rows() {}

    static double[] mean(double[][] rows) {
        double[] mean = new double[rows[0].length];
        for (double[] row : rows) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] += row[i] / rows.length;
            }
        }
        return mean;
    }

    /** Over n. */
    static double[][] covariance(double[][] rows, double[] mean) {
        double[][] covariance = new double[mean.length][mean.length];
        for (double[] row : rows) {
            for (int i = 0; i < mean.length; i++) {
                double weight = (row[i] - mean[i]) / rows.length;
                for (int j = 0; j <= i; j++) {
                    covariance[i][j] += weight * (row[j] - mean[j]);
                }
            }
        }
        for (int i = 0; i < mean.length; i++) {
            for (int j = 0; j < i; j++) {
                covariance[j][i] = covariance[i][j];
            }
        }
        return covariance;
    }

    /** The indices of so many least values, the least first. */
    static int[] least(double[] values, int count) {
        int[] least = new int[count];
        for (int i = 0; i < values.length; i++) {
            if (i < count || values[i] < values[least[count - 1]]) {
                int place = Math.min(i, count - 1);
                for (; place > 0 && values[i] < values[least[place - 1]]; place--) {
                    least[place] = least[place - 1];
                }
                least[place] = i;
            }
        }
        return least;
    }

    /** Drawn without replacement. */
    static double[][] sample(double[][] rows, int count, Random random) {
        return random.ints(0, rows.length)
                .distinct()
                .limit(count)
                .mapToObj(i -> rows[i])
                .toArray(double[][]::new);
    }
}
