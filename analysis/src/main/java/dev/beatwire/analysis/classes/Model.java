package dev.beatwire.analysis.classes;

import dev.beatwire.analysis.features.Feature;
import dev.beatwire.analysis.features.Features;
import dev.beatwire.analysis.forest.Calibration;
import dev.beatwire.analysis.forest.Forest;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A calibrated forest, with what it needs to read a window and to explain itself.
 *
 * @param credit whose data it was fitted on; may be empty
 * @param records how many of each class that was
 * @param columns the forest's, in its order
 */
public record Model(
        String credit, List<Integer> records, List<Column> columns, Forest forest, Calibration calibration) {
    /** Half a minute, the shortest atrial fibrillation that is called so. One odd window may be an artefact. */
    private static final int LEAST_ARRHYTHMIA_WINDOWS = 3;

    /**
     * A feature that the forest may ask for.
     *
     * @param fill stands in where it was not measured: the training records' median
     * @param normalLow the 5th percentile of the normal training records; NaN if there were none
     * @param normalHigh their 95th
     * @param importance its mean absolute SHAP share, summed over the classes
     */
    public record Column(Feature feature, double fill, double normalLow, double normalHigh, double importance) {}

    public static double[] values(List<Column> columns, Features features) {
        return columns.stream()
                .mapToDouble(column -> {
                    double value = features.get(column.feature());
                    return Double.isNaN(value) ? column.fill() : value;
                })
                .toArray();
    }

    public double[] probabilities(Features features) {
        return calibration.probabilities(forest.vote(values(columns, features)));
    }

    /**
     * A record's probabilities, from its windows'. An arrhythmia need not last, and outranks the other classes, so its
     * probability is the mean over the tenth of the windows where it is highest. The others share the rest as their means do.
     */
    public static double[] combine(List<double[]> windows) {
        int arrhythmia = RecordClass.ARRHYTHMIA.index();
        double highest = windows.stream()
                .map(window -> window[arrhythmia])
                .sorted(Comparator.reverseOrder())
                .limit(Math.max(LEAST_ARRHYTHMIA_WINDOWS, windows.size() / 10))
                .collect(Collectors.averagingDouble(Double::doubleValue));
        double[] mean = mean(windows);
        double scale = mean[arrhythmia] < 1 ? (1 - highest) / (1 - mean[arrhythmia]) : 0;
        Arrays.setAll(mean, i -> i == arrhythmia ? highest : scale * mean[i]);
        return mean;
    }

    static double[] mean(List<double[]> windows) {
        return IntStream.range(0, RecordClass.ALL.size())
                .mapToDouble(i -> windows.stream()
                        .mapToDouble(window -> window[i])
                        .average()
                        .orElseThrow())
                .toArray();
    }

    /** The most important first. */
    public List<Column> ranking() {
        return columns.stream()
                .sorted(Comparator.comparingDouble(Column::importance).reversed())
                .toList();
    }
}
