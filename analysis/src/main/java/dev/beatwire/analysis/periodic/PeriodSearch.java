package dev.beatwire.analysis.periodic;

import dev.beatwire.analysis.study.Samples;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Finds the period at which the mean of the folded signal is sharpest, or else takes it from the R peaks. */
final class PeriodSearch {
    static final int POWERS = 3;
    /** The same for every trial, and within the shortest segment at the longest trial. */
    static final int ROWS = 32;

    /** Around the median interval. Any wider, and multiples win. */
    private static final double REACH = 0.2;
    /** A step moves the last row by 1.6 % of a cycle, which is less than an R wave. */
    private static final int TRIALS = 801;

    private static final int FINE_TRIALS = 81;
    private static final double GRID_HZ = 500;
    /** Over the whole segment, against the R peaks: the width of a QRS complex. */
    private static final double MOST_DRIFT_SECONDS = 0.1;

    private final float[] grid;
    private final double[] trialSeconds;
    private final double[][] scores;
    private final Choice choice;

    /** @param searchSeconds the winner for p = 2, also where it was not used */
    record Choice(double seconds, boolean searched, double searchSeconds) {}

    PeriodSearch(Samples samples, double[] peakSeconds) {
        int cycles = peakSeconds.length - 1;
        double span = peakSeconds[cycles] - peakSeconds[0];
        double[] intervals = new double[cycles];
        Arrays.setAll(intervals, i -> peakSeconds[i + 1] - peakSeconds[i]);
        double median = StatUtils.percentile(intervals, 50);
        // Rows start between two beats, so that their ends do not cut the QRS complex.
        grid = new float[(int) ((span - median / 2) * GRID_HZ)];
        for (int i = 0; i < grid.length; i++) {
            grid[i] = (float) samples.at(peakSeconds[0] + median / 2 + i / GRID_HZ);
        }
        trialSeconds = around(median, REACH * median, TRIALS);
        scores = scoresOf(trialSeconds, ROWS);
        choice = choose(span / cycles, cycles);
    }

    Choice choice() {
        return choice;
    }

    double[] trialSeconds() {
        return trialSeconds.clone();
    }

    /** The sum of |m[i+1] - m[i]| to that power, for each trial. */
    double[] scores(int power) {
        return scores[power - 1].clone();
    }

    double bestSeconds(int power) {
        return trialSeconds[best(scores[power - 1])];
    }

    /** The squares decide: with p = 1, noise all along the cycle can outweigh the QRS complex. */
    private Choice choose(double meanInterval, int cycles) {
        double found = bestSeconds(2);
        double reach = 2 * (trialSeconds[1] - trialSeconds[0]);
        double tolerance = MOST_DRIFT_SECONDS / cycles;
        if (Math.abs(found - meanInterval) <= reach + tolerance) {
            // Half a step would add up over 300 cycles, so all of them settle the last digits.
            double[] fine = around(found, reach, FINE_TRIALS);
            found = fine[best(scoresOf(fine, (int) ((grid.length - 2) / GRID_HZ / (found + reach)))[1])];
            if (Math.abs(found - meanInterval) <= tolerance) {
                return new Choice(found, true, found);
            }
        }
        return new Choice(meanInterval, false, found);
    }

    private double[][] scoresOf(double[] periods, int rows) {
        double[][] sums = new double[POWERS][periods.length];
        for (int trial = 0; trial < periods.length; trial++) {
            float[] total = sumOfRows(periods[trial] * GRID_HZ, rows);
            for (int i = 1; i < total.length; i++) {
                double step = Math.abs(total[i] - total[i - 1]) / rows;
                sums[0][trial] += step;
                sums[1][trial] += step * step;
                sums[2][trial] += step * step * step;
            }
        }
        return sums;
    }

    private float[] sumOfRows(double period, int rows) {
        float[] total = new float[(int) period];
        float[] row = new float[total.length];
        for (int index = 0; index < rows; index++) {
            System.arraycopy(grid, (int) Math.round(index * period), row, 0, row.length);
            for (int i = 0; i < total.length; i++) {
                total[i] += row[i];
            }
        }
        return total;
    }

    private static double[] around(double middle, double reach, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> middle + reach * (2.0 * i / (count - 1) - 1))
                .toArray();
    }

    private static int best(double[] values) {
        return IntStream.range(0, values.length)
                .reduce((a, b) -> values[b] > values[a] ? b : a)
                .orElseThrow();
    }
}
