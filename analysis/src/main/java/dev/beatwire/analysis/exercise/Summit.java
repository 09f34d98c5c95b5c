package dev.beatwire.analysis.exercise;

import dev.beatwire.analysis.holter.Period;
import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The top of the heart rate as two parabolas that meet at a corner. That covers a rounded top, a ramp and a plateau.
 *
 * @param factors of the terms
 */
record Summit(int corner, RealVector factors, double misfit) {
    /** A slope gentler than this share of the steepest is still level. */
    private static final double LEVEL_SHARE = 0.05;
    /** A corner where the slope grows from less than this share starts the fall, also if the plateau sagged. */
    private static final double CORNER_SHARE = 0.3;

    static Summit fit(Trend smooth, int[] seconds, int corner) {
        RealMatrix terms = new Array2DRowRealMatrix(Arrays.stream(seconds)
                .mapToObj(second -> smoothedTerms(second - corner))
                .toArray(double[][]::new));
        RealVector seen = new ArrayRealVector(
                Arrays.stream(seconds).mapToDouble(smooth::at).toArray());
        RealVector factors = new SingularValueDecomposition(terms).getSolver().solve(seen);
        return new Summit(corner, factors, seen.getDistance(terms.operate(factors)));
    }

    /** Where the final fall begins. */
    double turn(Period top) {
        int second = Trend.seconds(top)
                .reduce((best, next) -> fallBefore(next) > fallBefore(best) ? next : best)
                .orElseThrow();
        double steepest = fallBefore(second);
        while (second > top.from()
                && (second != corner || fallBefore(second) > CORNER_SHARE * fallBefore(second + 1))
                && fallBefore(second) > LEVEL_SHARE * steepest) {
            second--;
        }
        return second;
    }

    private double fallBefore(int second) {
        return factors.dotProduct(
                new ArrayRealVector(terms(second - 1 - corner)).subtract(new ArrayRealVector(terms(second - corner))));
    }

    /** The rate's smoothing rounds a corner, so the terms are rounded alike. */
    private static double[] smoothedTerms(int secondsAfterCorner) {
        double[] sums = new double[terms(0).length];
        for (int off = -Trend.REACH_SECONDS; off <= Trend.REACH_SECONDS; off++) {
            double[] terms = terms(secondsAfterCorner + off);
            for (int i = 0; i < sums.length; i++) {
                sums[i] += Trend.weight(off) * terms[i];
            }
        }
        return sums;
    }

    private static double[] terms(int secondsAfterCorner) {
        double before = Math.min(0, secondsAfterCorner / 60.0);
        double after = Math.max(0, secondsAfterCorner / 60.0);
        return new double[] {1, before, before * before, after, after * after};
    }
}
