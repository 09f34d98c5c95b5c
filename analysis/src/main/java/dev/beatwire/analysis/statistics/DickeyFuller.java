package dev.beatwire.analysis.statistics;

import static dev.beatwire.analysis.statistics.Numbers.polynomial;

import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The augmented Dickey-Fuller test, with a constant. It rejects where the series keeps returning to its level.
 *
 * @param lags how many earlier differences the regression took, by Akaike's criterion
 */
public record DickeyFuller(Verdict verdict, int lags) {
    private static final DickeyFuller NONE = new DickeyFuller(Verdict.NONE, 0);
    private static final int LEAST = 8;

    public static DickeyFuller of(double[] values) {
        if (values.length < LEAST || !Numbers.varies(values)) {
            return NONE;
        }
        double[] series = StatUtils.normalize(values);
        // Schwert's rule, as far as the series leaves room.
        int most =
                (int) Math.min(Math.ceil(12 * Math.pow(series.length / 100.0, 0.25)), (double) (series.length / 2 - 2));
        try {
            int lags = bestLags(series, most);
            double t = statistic(series, lags);
            return new DickeyFuller(new Verdict(t, probability(t)), lags);
        } catch (NonPositiveDefiniteMatrixException e) {
            return NONE;
        }
    }

    /** The regressions are nested, so one factorisation gives the residual of each. */
    private static int bestLags(double[] series, int most) {
        int rows = series.length - 1 - most;
        double[] last = lastRowOfFactor(series, most, 1);
        double residual = 0;
        double lowest = Double.MAX_VALUE;
        int best = 0;
        for (int lags = most; lags >= 0; lags--) {
            residual += last[lags + 2] * last[lags + 2];
            double criterion = rows * Math.log(residual) + 2 * lags;
            best = criterion <= lowest ? lags : best;
            lowest = Math.min(lowest, criterion);
        }
        return best;
    }

    /** With the level as the last regressor, its t is its entry over the residual's deviation. */
    private static double statistic(double[] series, int lags) {
        double[] last = lastRowOfFactor(series, lags, lags + 1);
        return last[lags + 1] / last[lags + 2] * Math.sqrt(series.length - 1 - lags - (lags + 2.0));
    }

    /** Of the Cholesky factor of the products of a constant, the earlier differences with the level among them, and the difference. */
    private static double[] lastRowOfFactor(double[] series, int lags, int placeOfLevel) {
        int size = lags + 3;
        double[][] products = new double[size][size];
        double[] row = new double[size];
        row[0] = 1;
        for (int now = lags + 1; now < series.length; now++) {
            for (int column = 1, lag = 1; column < size - 1; column++) {
                row[column] = column == placeOfLevel ? series[now - 1] : series[now - lag] - series[now - lag - 1];
                lag += column == placeOfLevel ? 0 : 1;
            }
            row[size - 1] = series[now] - series[now - 1];
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    products[i][j] += row[i] * row[j];
                }
            }
        }
        RealMatrix factor = new CholeskyDecomposition(MatrixUtils.createRealMatrix(products)).getL();
        return factor.getRow(size - 1);
    }

    /** MacKinnon's (1994) approximation, within the range that it was fitted on. */
    private static double probability(double t) {
        if (t < -18.83 || t > 2.74) {
            return t < 0 ? 0 : 1;
        }
        return Numbers.NORMAL.cumulativeProbability(
                t <= -1.61
                        ? polynomial(t, 2.1659, 1.4412, 0.038269)
                        : polynomial(t, 1.7339, 0.93202, -0.12745, -0.010368));
    }
}
