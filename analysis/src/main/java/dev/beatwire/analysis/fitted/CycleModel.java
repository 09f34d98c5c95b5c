package dev.beatwire.analysis.fitted;

import dev.beatwire.analysis.cycle.Ensemble;
import dev.beatwire.analysis.cycle.Folding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.stat.correlation.Covariance;

/**
 * A cycle's values as a Gaussian vector: the mean cycle plus principal components, so that what varies together in a
 * beat still does. It has one point more than a row, the first of the next cycle.
 */
final class CycleModel {
    private static final int POINTS = Folding.POINTS + 1;
    private static final double KEPT_VARIANCE = 0.9995;
    /** One correction changes a deviation by no more than this factor. */
    private static final double WIDEST_CORRECTION = 1.5;

    private final double[] mean;
    /** Each scaled by its standard deviation. */
    private final List<double[]> components;

    /** How far each point moves with the first. */
    private final double[] pull = new double[POINTS];

    private CycleModel(double[] mean, List<double[]> components) {
        this.mean = mean;
        this.components = components;
        double first = variance(0);
        for (double[] component : components) {
            Arrays.setAll(pull, point -> pull[point] + (first > 0 ? component[point] * component[0] / first : 0));
        }
    }

    static CycleModel of(Ensemble ecg) {
        double[][] rows = ecg.kept().stream()
                .filter(row -> Arrays.stream(row).allMatch(Double::isFinite))
                .toArray(double[][]::new);
        EigenDecomposition eigen = new EigenDecomposition(new Covariance(rows).getCovarianceMatrix());
        double[] variances = eigen.getRealEigenvalues();
        List<double[]> components = new ArrayList<>();
        double left = KEPT_VARIANCE * Arrays.stream(variances).sum();
        for (int i = 0; i < variances.length && left > 0 && variances[i] > 0; i++) {
            components.add(
                    eigen.getEigenvector(i).mapMultiply(Math.sqrt(variances[i])).toArray());
            left -= variances[i];
        }
        CycleModel ofKept = new CycleModel(closed(ecg.mean()), components);
        // The kept rows are a sample, and the variance cycle is of all.
        double[] wanted = closed(ecg.variance());
        return ofKept.scaled(ofKept.mean, point -> Math.sqrt(wanted[point] / ofKept.variance(point)));
    }

    /** Moved by what a study of this model's ECG lacks of the wanted cycles. */
    CycleModel corrected(Mismatch mismatch) {
        double[] shifts = closed(mismatch.meanShortfall());
        double[] ratios = closed(mismatch.varianceRatio());
        double[] moved = mean.clone();
        Arrays.setAll(moved, point -> mean[point] + shifts[point]);
        return scaled(
                moved, point -> Math.max(1 / WIDEST_CORRECTION, Math.min(WIDEST_CORRECTION, Math.sqrt(ratios[point]))));
    }

    /** A cycle that begins where the last one ended, or anywhere if that is NaN. In millivolts. */
    double[] draw(Random random, double firstValue) {
        double[] values = mean.clone();
        for (double[] component : components) {
            double weight = random.nextGaussian();
            for (int point = 0; point < POINTS; point++) {
                values[point] += weight * component[point];
            }
        }
        // This is the Gaussian's distribution given its first value, so the variances hold and no step shows at the
        // join.
        double step = Double.isNaN(firstValue) ? 0 : firstValue - values[0];
        Arrays.setAll(values, point -> values[point] + step * pull[point]);
        return values;
    }

    private CycleModel scaled(double[] newMean, IntToDoubleFunction gain) {
        double[] gains = IntStream.range(0, POINTS)
                .mapToDouble(gain)
                .map(value -> Double.isFinite(value) ? value : 1)
                .toArray();
        return new CycleModel(
                newMean,
                components.stream()
                        .map(component -> IntStream.range(0, POINTS)
                                .mapToDouble(point -> component[point] * gains[point])
                                .toArray())
                        .toList());
    }

    private double variance(int point) {
        return components.stream()
                .mapToDouble(component -> component[point] * component[point])
                .sum();
    }

    private static double[] closed(double[] cycle) {
        double[] values = Arrays.copyOf(cycle, POINTS);
        values[POINTS - 1] = cycle[0];
        return values;
    }
}
