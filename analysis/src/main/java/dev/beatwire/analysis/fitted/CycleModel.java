package dev.beatwire.analysis.fitted;

import dev.beatwire.analysis.cycle.Ensemble;
import dev.beatwire.analysis.cycle.Folding;
import dev.beatwire.analysis.cycle.Ranks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.math3.util.MathArrays;

/**
 * A cycle's values: its stretch's mean cycle, plus most of one real cycle's residual, plus a Gaussian draw with the rest of the
 * covariance. The residual keeps what goes with that cycle's zone durations; the draw makes every beat a new one. It
 * has one point more than a row, the first of the next cycle.
 */
final class CycleModel {
    private static final int POINTS = Folding.POINTS + 1;
    private static final double KEPT_VARIANCE = 0.9995;
    /** Of a usual cycle's variance. */
    private static final double GAUSSIAN_SHARE = 0.2;
    /** Times the median. What is over goes to the Gaussian: an artefact played back could pass for a beat. */
    private static final double WIDEST_RESIDUAL = 1.5;
    /** One correction changes a deviation by no more than this factor. */
    private static final double WIDEST_CORRECTION = 1.5;

    private final List<double[]> residuals;
    /** Principal components, each scaled by its standard deviation. */
    private final List<double[]> components;
    /** How far each point moves with the first. */
    private final double[] pull;

    private final double[] mean;
    private final double[] gains;

    private CycleModel(
            List<double[]> residuals, List<double[]> components, double[] pull, double[] mean, double[] gains) {
        this.residuals = residuals;
        this.components = components;
        this.pull = pull;
        this.mean = mean;
        this.gains = gains;
    }

    /**
     * @param rows a sample of the ensemble's, with no value missing
     * @param edges the first row of each stretch, and the end of the last
     */
    static CycleModel of(Ensemble ecg, List<double[]> rows, int[] edges) {
        double[] middle = mean(rows);
        List<double[]> drifts = new ArrayList<>();
        List<double[]> whole = new ArrayList<>();
        for (int i = 1; i < edges.length; i++) {
            List<double[]> stretch = rows.subList(edges[i - 1], edges[i]);
            double[] local = mean(stretch);
            drifts.addAll(Collections.nCopies(stretch.size(), MathArrays.ebeSubtract(local, middle)));
            stretch.forEach(row -> whole.add(MathArrays.ebeSubtract(row, local)));
        }
        double limit = WIDEST_RESIDUAL * Ranks.median(whole.stream().mapToDouble(MathArrays::safeNorm));
        List<double[]> residuals = new ArrayList<>();
        List<double[]> rest = new ArrayList<>();
        for (double[] residual : whole) {
            double norm = MathArrays.safeNorm(residual);
            double weight = Math.sqrt(1 - GAUSSIAN_SHARE) * (norm > limit ? limit / norm : 1);
            residuals.add(MathArrays.ebeAdd(drifts.get(residuals.size()), MathArrays.scale(weight, residual)));
            rest.add(MathArrays.scale(Math.sqrt(1 - weight * weight), residual));
        }
        RealMatrix covariance = covariance(whole);
        double first = covariance.getEntry(0, 0);
        return new CycleModel(
                residuals,
                components(covariance(rest)),
                byPoint(point -> first > 0 ? covariance.getEntry(0, point) / first : 0),
                closed(ecg.mean()),
                byPoint(point -> 1));
    }

    /** Moved by a share of what a study of this model's ECG lacks of the wanted cycles. */
    CycleModel corrected(Mismatch mismatch, double share) {
        double[] shifts = closed(mismatch.meanShortfall());
        double[] ratios = closed(mismatch.varianceRatio());
        return new CycleModel(
                residuals,
                components,
                pull,
                byPoint(point -> mean[point] + share * shifts[point]),
                byPoint(point -> gains[point] * Math.pow(gain(ratios[point]), share)));
    }

    /** A cycle like that row, which begins where the last one ended, or anywhere if that is NaN. In millivolts. */
    double[] draw(Random random, int row, double firstValue) {
        double[] deviations = residuals.get(row).clone();
        for (double[] component : components) {
            double weight = random.nextGaussian();
            for (int point = 0; point < POINTS; point++) {
                deviations[point] += weight * component[point];
            }
        }
        // By regression on the first value, so the variances hold and no step shows at the join.
        double step = Double.isNaN(firstValue) ? 0 : (firstValue - mean[0]) / gains[0] - deviations[0];
        return byPoint(point -> mean[point] + gains[point] * (deviations[point] + step * pull[point]));
    }

    private static double[] mean(List<double[]> rows) {
        return byPoint(
                point -> rows.stream().mapToDouble(row -> row[point]).average().orElseThrow());
    }

    private static RealMatrix covariance(List<double[]> rows) {
        return new Covariance(rows.toArray(double[][]::new)).getCovarianceMatrix();
    }

    private static List<double[]> components(RealMatrix covariance) {
        EigenDecomposition eigen = new EigenDecomposition(covariance);
        double[] variances = eigen.getRealEigenvalues();
        List<double[]> components = new ArrayList<>();
        double left = KEPT_VARIANCE * Arrays.stream(variances).sum();
        for (int i = 0; i < variances.length && left > 0 && variances[i] > 0; i++) {
            components.add(
                    eigen.getEigenvector(i).mapMultiply(Math.sqrt(variances[i])).toArray());
            left -= variances[i];
        }
        return components;
    }

    private static double gain(double varianceRatio) {
        return Double.isNaN(varianceRatio)
                ? 1
                : Math.max(1 / WIDEST_CORRECTION, Math.min(WIDEST_CORRECTION, Math.sqrt(varianceRatio)));
    }

    private static double[] byPoint(IntToDoubleFunction value) {
        return IntStream.range(0, POINTS).mapToDouble(value).toArray();
    }

    private static double[] closed(double[] cycle) {
        return byPoint(point -> cycle[point % Folding.POINTS]);
    }
}
