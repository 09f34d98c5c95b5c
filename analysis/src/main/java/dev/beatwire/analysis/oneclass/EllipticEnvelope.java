package dev.beatwire.analysis.oneclass;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The Mahalanobis distance under the minimum covariance determinant, found by the FAST-MCD of Rousseeuw and Van Driessen:
 * the ellipsoid of the tightest half of the examples, refitted to all that lie near it.
 */
final class EllipticEnvelope implements Scorer {
    private static final int STARTS = 30;
    private static final int FIRST_STEPS = 2;
    private static final int FINALISTS = 10;
    private static final int MOST_STEPS = 30;
    /** Of a Gaussian, the share that the refit keeps. */
    private static final double NEAR_SHARE = 0.975;
    /** Added to each variance, since half of the examples may share one value exactly. */
    private static final double RIDGE = 1e-6;

    private final double[] centre;
    /** The covariance's Cholesky factor. */
    private final double[][] lower;

    private final double logDeterminant;

    private EllipticEnvelope(double[][] rows) {
        centre = Rows.mean(rows);
        double[][] covariance = Rows.covariance(rows, centre);
        for (int i = 0; i < centre.length; i++) {
            covariance[i][i] += RIDGE;
        }
        lower = new CholeskyDecomposition(MatrixUtils.createRealMatrix(covariance))
                .getL()
                .getData();
        logDeterminant = 2
                * IntStream.range(0, centre.length)
                        .mapToDouble(i -> Math.log(lower[i][i]))
                        .sum();
    }

    static EllipticEnvelope of(double[][] rows) {
        int half = (rows.length + rows[0].length + 2) / 2;
        Random random = new Random(1);
        Comparator<EllipticEnvelope> tightest = Comparator.comparingDouble(envelope -> envelope.logDeterminant);
        EllipticEnvelope raw = IntStream.range(0, STARTS)
                .mapToObj(start ->
                        new EllipticEnvelope(Rows.sample(rows, half, random)).tightened(rows, half, FIRST_STEPS))
                .sorted(tightest)
                .limit(FINALISTS)
                .map(envelope -> envelope.tightened(rows, half, MOST_STEPS))
                .min(tightest)
                .orElseThrow();
        ChiSquaredDistribution gaussian = new ChiSquaredDistribution(null, rows[0].length);
        double near =
                StatUtils.percentile(Arrays.stream(rows).mapToDouble(raw::score).toArray(), 50)
                        * Math.sqrt(gaussian.inverseCumulativeProbability(NEAR_SHARE)
                                / gaussian.inverseCumulativeProbability(0.5));
        return new EllipticEnvelope(
                Arrays.stream(rows).filter(row -> raw.score(row) <= near).toArray(double[][]::new));
    }

    @Override
    public double score(double[] vector) {
        double[] whitened = new double[centre.length];
        double squares = 0;
        for (int i = 0; i < centre.length; i++) {
            double rest = vector[i] - centre[i];
            for (int j = 0; j < i; j++) {
                rest -= lower[i][j] * whitened[j];
            }
            whitened[i] = rest / lower[i][i];
            squares += whitened[i] * whitened[i];
        }
        return Math.sqrt(squares);
    }

    /** Refitting to the nearest half never widens the ellipsoid. */
    private EllipticEnvelope tightened(double[][] rows, int half, int steps) {
        int[] nearest = Rows.least(Arrays.stream(rows).mapToDouble(this::score).toArray(), half);
        EllipticEnvelope next = new EllipticEnvelope(
                Arrays.stream(nearest).sorted().mapToObj(i -> rows[i]).toArray(double[][]::new));
        return steps > 1 && next.logDeterminant < logDeterminant ? next.tightened(rows, half, steps - 1) : next;
    }
}
