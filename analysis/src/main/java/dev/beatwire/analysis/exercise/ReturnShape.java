package dev.beatwire.analysis.exercise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;

/**
 * One way back to rest: the excess that is left, from 1 to 0, by the share of the recovery that has passed.
 *
 * @param inIntervals whether it describes RR, and not the rate
 * @param prior its weight before the record is seen; each family has 1 in all
 */
record ReturnShape(String family, boolean inIntervals, double prior, DoubleUnaryOperator curve) {
    /** The family of plain exponentials, which come ever closer to rest and never reach it. */
    static final String ENDLESS = "endless";

    private static final int TABLE_STEPS = 400;
    private static final int VARIANTS = 20;

    /** Those that owe nothing to the length of the load. */
    static List<ReturnShape> free() {
        List<ReturnShape> shapes = new ArrayList<>();
        for (boolean inIntervals : new boolean[] {false, true}) {
            shapes.add(tabled("line", inIntervals, 1, x -> 1 - x));
            shapes.add(tabled("half-sine", inIntervals, 0.5, x -> Math.cos(Math.PI * x / 2)));
            shapes.add(tabled("cosine", inIntervals, 0.5, x -> (1 + Math.cos(Math.PI * x)) / 2));
            for (int i = 1; i <= VARIANTS; i++) {
                double decays = 4.5 * i / VARIANTS;
                // Above 2, the last stretch lies so close to rest that its length would be a guess.
                double power = 1 + (double) i / VARIANTS;
                shapes.add(tabled("exponential", inIntervals, 1.0 / VARIANTS, exponential(decays)));
                shapes.add(tabled("power", inIntervals, 1.0 / VARIANTS, x -> Math.pow(1 - x, power)));
            }
            for (int i = 0; i < 2 * VARIANTS; i++) {
                double peak = 0.12 + 0.7 * Math.pow(0.5 * i / VARIANTS, 2);
                shapes.add(tabled("skewed-half-sine", inIntervals, 0.5 / VARIANTS, profileAfterPeak(peak)));
            }
        }
        return shapes;
    }

    /**
     * The published profile, which starts with the load and peaks at its end.
     *
     * @param loadShare the load's part of the time of load and recovery
     * @param depth the share by which RR is shorter at the peak than at rest
     */
    static ReturnShape profile(double loadShare, double depth) {
        // It runs by beat number, and beats are denser where it is high.
        double peak = loadShare;
        for (int round = 0; round < 4; round++) {
            DoubleUnaryOperator byBeat = profileAfterPeak(peak);
            double load = 1 - depth * mean(byBeat, -peak / (1 - peak));
            double recovery = 1 - depth * mean(byBeat, 1);
            peak = loadShare / load / (loadShare / load + (1 - loadShare) / recovery);
        }
        return tabled("profile", true, 1, byTime(profileAfterPeak(peak), depth));
    }

    private static double mean(DoubleUnaryOperator curve, double fromZeroTo) {
        return IntStream.range(0, VARIANTS)
                .mapToDouble(i -> curve.applyAsDouble(fromZeroTo * (i + 0.5) / VARIANTS))
                .average()
                .orElseThrow();
    }

    /** Those that never end. Their time is that of so many time constants. */
    static List<ReturnShape> endless(double timeConstants) {
        DoubleUnaryOperator decay = x -> Math.exp(-timeConstants * x);
        return List.of(new ReturnShape(ENDLESS, false, 1, decay), new ReturnShape(ENDLESS, true, 1, decay));
    }

    /** From a rate to the quantity that the shape describes, and back. */
    double convert(double value) {
        return inIntervals ? 60 / value : value;
    }

    private static DoubleUnaryOperator exponential(double decays) {
        return x -> (Math.exp(-decays * x) - Math.exp(-decays)) / (1 - Math.exp(-decays));
    }

    /** The falling limb of the load profile of Dunets et al., whose peak comes after that share of it. */
    private static DoubleUnaryOperator profileAfterPeak(double peak) {
        double skew = -Math.PI / Math.tan(Math.PI * peak);
        return x -> Math.sin(Math.PI * (peak + x * (1 - peak)))
                / Math.sin(Math.PI * peak)
                * Math.exp(skew * x * (1 - peak));
    }

    private static DoubleUnaryOperator byTime(DoubleUnaryOperator byBeat, double depth) {
        double[] times = new double[TABLE_STEPS + 1];
        double[] values = new double[times.length];
        Arrays.setAll(values, i -> byBeat.applyAsDouble((double) i / TABLE_STEPS));
        for (int i = 1; i < times.length; i++) {
            times[i] = times[i - 1] + 1 - depth * (values[i - 1] + values[i]) / 2;
        }
        PolynomialSplineFunction curve = new LinearInterpolator().interpolate(times, values);
        return x -> curve.value(x * times[TABLE_STEPS]);
    }

    /** A fit reads a shape some hundred thousand times. */
    private static ReturnShape tabled(String family, boolean inIntervals, double prior, DoubleUnaryOperator curve) {
        double[] table = new double[TABLE_STEPS + 1];
        Arrays.setAll(table, i -> curve.applyAsDouble((double) i / TABLE_STEPS));
        return new ReturnShape(family, inIntervals, prior, x -> {
            double position = x * TABLE_STEPS;
            int index = (int) position;
            return index >= TABLE_STEPS ? 0 : table[index] + (position - index) * (table[index + 1] - table[index]);
        });
    }
}
