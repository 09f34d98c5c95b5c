package dev.beatwire.analysis.statistics;

import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;

/** What the tests share. */
final class Numbers {
    static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

    private Numbers() {}

    /** The coefficients start with the constant. */
    static double polynomial(double x, double... coefficients) {
        return new PolynomialFunction(coefficients).value(x);
    }

    static boolean varies(double[] values) {
        return StatUtils.max(values) > StatUtils.min(values);
    }
}
