package dev.beatwire.analysis.statistics;

import static dev.beatwire.analysis.statistics.Numbers.NORMAL;
import static dev.beatwire.analysis.statistics.Numbers.polynomial;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.apache.commons.math3.util.MathArrays;

/** Tests of whether a sample is Gaussian, with its mean and variance unknown. */
public final class Normality {
    /** The p-values' formulas hold from here. */
    public static final int LEAST = 8;
    /** Royston's holds up to here. */
    public static final int MOST_FOR_SHAPIRO_WILK = 5000;

    private Normality() {}

    /** A², with the p-value of D'Agostino and Stephens (1986). */
    public static Verdict andersonDarling(double[] values) {
        if (!suits(values)) {
            return Verdict.NONE;
        }
        double[] z = standardised(values);
        int n = z.length;
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += (2.0 * i + 1) * (logBelow(z[i]) + logBelow(-z[n - 1 - i]));
        }
        double statistic = -n - sum / n;
        double a = statistic * polynomial(1.0 / n, 1, 0.75, 2.25);
        if (a < 0.34) {
            double exponent =
                    a < 0.2 ? polynomial(a, -13.436, 101.14, -223.73) : polynomial(a, -8.318, 42.796, -59.938);
            return new Verdict(statistic, 1 - Math.exp(exponent));
        }
        // The last parabola turns upwards far out.
        double exponent =
                a < 0.6 ? polynomial(a, 0.9177, -4.279, -1.38) : polynomial(Math.min(a, 150), 1.2937, -5.709, 0.0186);
        return new Verdict(statistic, Math.exp(exponent));
    }

    /** The A² that rejects at 5 %, by Stephens (1974). */
    public static double andersonDarlingLimit(int n) {
        return 0.787 / polynomial(1.0 / n, 1, 4, -25);
    }

    /** D, with the p-value of Dallal and Wilkinson (1986) up to 0.1, and above it one from Stephens's modified D. */
    public static Verdict lilliefors(double[] values) {
        if (!suits(values)) {
            return Verdict.NONE;
        }
        int n = values.length;
        double d = new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(NORMAL, standardised(values));
        double size = Math.min(n, 100);
        double scaled = d * Math.pow(n / size, 0.49) * Math.sqrt(size + 2.78019);
        double p = Math.exp(
                polynomial(scaled, -0.122119, 2.99587, -7.01256) + 0.974598 / Math.sqrt(size) + 1.67997 / size);
        return new Verdict(
                d, p <= 0.1 ? p : Math.max(0.1, aboveATenth(d * (Math.sqrt(n) - 0.01 + 0.85 / Math.sqrt(n)))));
    }

    /** W, with the weights and the p-value of Royston (1992). */
    public static Verdict shapiroWilk(double[] values) {
        int n = values.length;
        if (!suits(values) || n > MOST_FOR_SHAPIRO_WILK) {
            return Verdict.NONE;
        }
        double w = Math.min(1, Math.pow(MathArrays.linearCombination(weights(n), standardised(values)), 2) / (n - 1));
        double z = n <= 11
                ? (-Math.log(0.459 * n - 2.273 - Math.log1p(-w)) - polynomial(n, 0.544, -0.39978, 0.025054, -0.0006714))
                        / Math.exp(polynomial(n, 1.3822, -0.77857, 0.062767, -0.0020322))
                : (Math.log1p(-w) - polynomial(Math.log(n), -1.5861, -0.31082, -0.083751, 0.0038915))
                        / Math.exp(polynomial(Math.log(n), -0.4803, -0.082676, 0.0030302));
        return new Verdict(w, NORMAL.cumulativeProbability(-z));
    }

    private static double[] weights(int n) {
        double[] scores = IntStream.range(0, n)
                .mapToDouble(i -> NORMAL.inverseCumulativeProbability((i + 0.625) / (n + 0.25)))
                .toArray();
        double norm = MathArrays.safeNorm(scores);
        double u = 1 / Math.sqrt(n);
        double last = polynomial(u, scores[n - 1] / norm, 0.221157, -0.147981, -2.07119, 4.434685, -2.706056);
        double next = polynomial(u, scores[n - 2] / norm, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633);
        double inner = MathArrays.safeNorm(Arrays.copyOfRange(scores, 2, n - 2));
        double[] weights = MathArrays.scale(Math.sqrt(1 - 2 * (last * last + next * next)) / inner, scores);
        weights[0] = -last;
        weights[1] = -next;
        weights[n - 2] = next;
        weights[n - 1] = last;
        return weights;
    }

    private static double aboveATenth(double modified) {
        if (modified <= 0.302) {
            return 1;
        }
        return modified <= 0.5
                ? polynomial(modified, 2.76773, -19.828315, 80.709644, -138.55152, 81.218052)
                : polynomial(Math.min(0.9, modified), -4.901232, 40.662806, -97.490286, 94.029866, -32.355711);
    }

    /** log Phi(z), also for an outlier at which Phi underflows. */
    private static double logBelow(double z) {
        return z > -30 ? Math.log(NORMAL.cumulativeProbability(z)) : NORMAL.logDensity(z) - Math.log(-z);
    }

    private static boolean suits(double[] values) {
        return values.length >= LEAST && Numbers.varies(values);
    }

    /** And sorted. */
    private static double[] standardised(double[] values) {
        return Arrays.stream(StatUtils.normalize(values)).sorted().toArray();
    }
}
