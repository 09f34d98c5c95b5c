package dev.beatwire.analysis.statistics;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.apache.commons.math3.stat.inference.OneWayAnova;
import org.apache.commons.math3.stat.inference.TTest;

/** Two-sided tests of whether two samples differ. */
public final class TwoSamples {
    /** Under this, the limiting distribution is near enough, and the paths' band would be wide. */
    private static final double LEAST_WORTH_REFINING = 1e-9;
    /** Commons Math's exact test counts paths, and beyond so many values their number overflows. */
    private static final int MOST_FOR_EXACT = 1000;

    private TwoSamples() {}

    /** Of their distributions. Commons Math's own p-value would shake ties apart at random, so it is taken from D. */
    public static Verdict kolmogorovSmirnov(double[] first, double[] second) {
        if (Math.min(first.length, second.length) < 2) {
            return Verdict.NONE;
        }
        KolmogorovSmirnovTest test = new KolmogorovSmirnovTest();
        double d = test.kolmogorovSmirnovStatistic(first, second);
        if (d == 0) {
            return new Verdict(0, 1);
        }
        double p = first.length + second.length <= MOST_FOR_EXACT
                ? test.exactP(d, first.length, second.length, false)
                : test.approximateP(d, first.length, second.length);
        if (first.length + second.length > MOST_FOR_EXACT && p > LEAST_WORTH_REFINING) {
            p = 1 - shareOfPathsWithin(d, first.length, second.length);
        }
        return new Verdict(d, Math.max(0, Math.min(1, p)));
    }

    /** Of their means, by Welch's t, which lets their variances differ. */
    public static Verdict welch(double[] first, double[] second) {
        return Math.min(first.length, second.length) < 2 || !(Numbers.varies(first) || Numbers.varies(second))
                ? Verdict.NONE
                : new Verdict(new TTest().t(first, second), new TTest().tTest(first, second));
    }

    /** Of their spreads, about the medians, which suits heavy tails (Brown and Forsythe). */
    public static Verdict levene(double[] first, double[] second) {
        if (Math.min(first.length, second.length) < 3) {
            return Verdict.NONE;
        }
        List<double[]> distances = List.of(fromMedian(first), fromMedian(second));
        return distances.stream().anyMatch(Numbers::varies)
                ? new Verdict(new OneWayAnova().anovaFValue(distances), new OneWayAnova().anovaPValue(distances))
                : Verdict.NONE;
    }

    /** Of the orders that two samples can come in, those whose distributions stay nearer than D. Shares do not overflow. */
    private static double shareOfPathsWithin(double d, int n, int m) {
        long limit = Math.round(d * n * m);
        double[] shares = new double[m + 1];
        shares[0] = 1;
        for (long i = 0; i <= n; i++) {
            int from = (int) Math.max(0, (i * m - limit) / n - m / n - 1);
            for (int j = from; j <= m && (long) j * n - i * m < limit; j++) {
                if (i * m - (long) j * n >= limit) {
                    shares[j] = 0;
                } else if (j > 0) {
                    shares[j] = (i * shares[j] + j * shares[j - 1]) / (i + j);
                }
            }
        }
        return shares[m];
    }

    private static double[] fromMedian(double[] values) {
        double median = StatUtils.percentile(values, 50);
        return Arrays.stream(values).map(value -> Math.abs(value - median)).toArray();
    }
}
