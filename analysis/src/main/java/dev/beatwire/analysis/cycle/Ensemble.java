package dev.beatwire.analysis.cycle;

import dev.beatwire.analysis.study.SampleReader;
import dev.beatwire.analysis.study.Subject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.jtransforms.fft.DoubleFFT_1D;

/** One channel's values at like phases: the mean and variance cycle of all rows, and a sample of the rows themselves. */
public final class Ensemble {
    /** Rows kept for distributions and covariances, evenly spread. */
    public static final int MOST_KEPT = 2000;

    public static final int HARMONICS = 20;

    private final Folding folding;
    private final int[] counts = new int[Folding.POINTS];
    private final double[] means = new double[Folding.POINTS];
    private final double[] squares = new double[Folding.POINTS];
    private final List<double[]> kept = new ArrayList<>();
    private final List<Integer> keptRows = new ArrayList<>();

    /** Empty, until rows are added. */
    public Ensemble(Folding folding) {
        this.folding = folding;
    }

    public static Ensemble of(Subject subject, int channel, Folding folding) throws IOException {
        Ensemble ensemble = new Ensemble(folding);
        try (SampleReader reader = subject.open(channel)) {
            folding.read(reader, ensemble::add);
        }
        return ensemble;
    }

    public void add(int row, double[] values) {
        for (int point = 0; point < Folding.POINTS; point++) {
            if (!Double.isNaN(values[point])) {
                double step = values[point] - means[point];
                means[point] += step / ++counts[point];
                squares[point] += step * (values[point] - means[point]);
            }
        }
        if ((long) row * MOST_KEPT >= (long) kept.size() * folding.rows()) {
            kept.add(values);
            keptRows.add(row);
        }
    }

    public Folding folding() {
        return folding;
    }

    /** How many values the phase with the fewest has. */
    public int leastCount() {
        return Arrays.stream(counts).min().orElse(0);
    }

    /** m(l). */
    public double[] mean() {
        return byPoint(point -> counts[point] > 0 ? means[point] : Double.NaN);
    }

    /** d(l), over n - 1. */
    public double[] variance() {
        return byPoint(point -> counts[point] > 1 ? squares[point] / (counts[point] - 1) : Double.NaN);
    }

    public double meanVariance() {
        return Arrays.stream(variance()).average().orElseThrow();
    }

    /** Of the signal's variance, the share that the mean cycle accounts for. */
    public double explainedShare() {
        double ofMean = new Variance(false).evaluate(means);
        return ofMean / (ofMean + meanVariance());
    }

    /** Every channel keeps the same rows of one folding. */
    public List<double[]> kept() {
        return Collections.unmodifiableList(kept);
    }

    /** Which row of the folding that kept one is. */
    public int rowOfKept(int index) {
        return keptRows.get(index);
    }

    /** The kept values at a phase, sorted: its distribution function. */
    public double[] distribution(int point) {
        return Ranks.sorted(kept.stream().mapToDouble(row -> row[point]));
    }

    /** r(t1, t2) at every so many points, with t1 in this channel for the row and t2 in the other for the column. */
    public double[][] covariance(Ensemble other, int step) {
        double[][] own = columns(step);
        double[][] others = other.columns(step);
        double[][] surface = new double[own.length][];
        Arrays.setAll(
                surface,
                row -> Arrays.stream(others)
                        .mapToDouble(column -> covariance(own[row], column))
                        .toArray());
        return surface;
    }

    /** Of harmonics 1 to 20: a cosine of amplitude a gives a. */
    public static double[] fourierAmplitudes(double[] cycle) {
        double[] spectrum = cycle.clone();
        new DoubleFFT_1D(cycle.length).realForward(spectrum);
        return IntStream.rangeClosed(1, HARMONICS)
                .mapToDouble(k -> 2 * Math.hypot(spectrum[2 * k], spectrum[2 * k + 1]) / cycle.length)
                .toArray();
    }

    private double[][] columns(int step) {
        return IntStream.range(0, Folding.POINTS / step)
                .mapToObj(i -> kept.stream().mapToDouble(row -> row[i * step]).toArray())
                .toArray(double[][]::new);
    }

    /** Over the rows that have both values. */
    private static double covariance(double[] first, double[] second) {
        int count = 0;
        double firstSum = 0;
        double secondSum = 0;
        double products = 0;
        for (int i = 0; i < first.length; i++) {
            double product = first[i] * second[i];
            if (!Double.isNaN(product)) {
                count++;
                firstSum += first[i];
                secondSum += second[i];
                products += product;
            }
        }
        return count > 1 ? (products - firstSum * secondSum / count) / (count - 1) : Double.NaN;
    }

    private static double[] byPoint(IntToDoubleFunction value) {
        return IntStream.range(0, Folding.POINTS).mapToDouble(value).toArray();
    }
}
