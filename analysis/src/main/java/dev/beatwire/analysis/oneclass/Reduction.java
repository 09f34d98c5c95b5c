package dev.beatwire.analysis.oneclass;

import java.util.Arrays;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.util.MathArrays;

/** Standardises each value, then keeps the principal components that hold 95 % of the variance. */
public final class Reduction {
    private static final double KEPT_SHARE = 0.95;

    private final double[] means;
    /** The components, with the standardising folded in. */
    private final double[][] weights;

    /** @param leastSd the resolution of the values: what varies less is not blown up to the size of the rest */
    public Reduction(double[][] rows, double leastSd) {
        int size = rows[0].length;
        means = Rows.mean(rows);
        double[][] covariance = Rows.covariance(rows, means);
        double[] sds = new double[size];
        Arrays.setAll(sds, i -> Math.max(leastSd, Math.sqrt(covariance[i][i])));
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                covariance[i][j] /= sds[i] * sds[j];
            }
            // As if it did vary by its resolution, or a value that never moved would be dropped however it moves later.
            covariance[i][i] = 1;
        }
        // Its eigenvalues come largest first, and sum to the size.
        EigenDecomposition eigen = new EigenDecomposition(MatrixUtils.createRealMatrix(covariance));
        int kept = 0;
        for (double held = 0; held <= KEPT_SHARE * size; kept++) {
            held += eigen.getRealEigenvalue(kept);
        }
        weights = new double[kept][];
        Arrays.setAll(weights, k -> MathArrays.ebeDivide(eigen.getEigenvector(k).toArray(), sds));
    }

    public int components() {
        return weights.length;
    }

    public double[] apply(double[] row) {
        double[] centred = MathArrays.ebeSubtract(row, means);
        double[] reduced = new double[weights.length];
        for (int k = 0; k < reduced.length; k++) {
            for (int i = 0; i < centred.length; i++) {
                reduced[k] += weights[k][i] * centred[i];
            }
        }
        return reduced;
    }

    public double[][] apply(double[][] rows) {
        return Arrays.stream(rows).map(this::apply).toArray(double[][]::new);
    }
}
