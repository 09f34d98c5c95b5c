package dev.beatwire.analysis.training;

import dev.beatwire.analysis.classes.RecordClass;
import dev.beatwire.analysis.cycle.Ranks;
import dev.beatwire.analysis.drawing.Words;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/** How a classifier did. A figure that these records cannot give is NaN. */
record Scores(List<Call> calls) {
    private static final int RESAMPLES = 1000;

    /**
     * What was said of one record.
     *
     * @param probabilities empty if it got no class
     */
    @SuppressWarnings("ArrayRecordComponent") // Only carried, never compared.
    record Call(String patient, RecordClass truth, double[] probabilities) {
        boolean isClassed() {
            return probabilities.length > 0;
        }

        boolean says(RecordClass kind) {
            return isClassed() && RecordClass.likeliest(probabilities) == kind;
        }

        double confidence() {
            return StatUtils.max(probabilities);
        }
    }

    /** A figure with its 95 % confidence interval. */
    record Estimate(double value, double low, double high) {
        String words() {
            return Double.isNaN(value)
                    ? Words.ABSENT
                    : Words.number(value, 3) + " (" + Words.number(low, 3) + "-" + Words.number(high, 3) + ")";
        }
    }

    /** A record with no class counts as wrong. */
    double accuracy() {
        return (double) calls.stream().filter(call -> call.says(call.truth())).count() / calls.size();
    }

    /** For arrhythmia against the rest. A record with no class loses every comparison. */
    double auc() {
        int arrhythmia = RecordClass.ARRHYTHMIA.index();
        double[] ranks = new NaturalRanking()
                .rank(calls.stream()
                        .mapToDouble(call -> call.isClassed()
                                ? call.probabilities()[arrhythmia]
                                : call.truth() == RecordClass.ARRHYTHMIA ? -1 : 2)
                        .toArray());
        double[] positive = IntStream.range(0, ranks.length)
                .filter(i -> calls.get(i).truth() == RecordClass.ARRHYTHMIA)
                .mapToDouble(i -> ranks[i])
                .toArray();
        double count = positive.length;
        return (StatUtils.sum(positive) - count * (count + 1) / 2) / (count * (ranks.length - count));
    }

    Scores classed() {
        return new Scores(calls.stream().filter(Call::isClassed).toList());
    }

    /** Over the classed records: the mean squared error of the probabilities, summed over the classes. */
    double brier() {
        return classed().calls.stream()
                .mapToDouble(call -> StatUtils.sumSq(call.probabilities())
                        - 2 * call.probabilities()[call.truth().index()]
                        + 1)
                .average()
                .orElse(Double.NaN);
    }

    /** How many records of one class were given another. */
    long count(RecordClass truth, RecordClass said) {
        return calls.stream()
                .filter(call -> call.truth() == truth && call.says(said))
                .count();
    }

    long unclassed(RecordClass truth) {
        return calls.stream()
                .filter(call -> call.truth() == truth && !call.isClassed())
                .count();
    }

    /** By a percentile bootstrap of the patients. */
    Estimate estimate(ToDoubleFunction<Scores> figure) {
        List<List<Call>> patients = List.copyOf(calls.stream()
                .collect(Collectors.groupingBy(Call::patient, TreeMap::new, Collectors.toList()))
                .values());
        SplittableRandom random = new SplittableRandom(ForestRecipe.SEED);
        double[] resampled = Ranks.sorted(IntStream.range(0, RESAMPLES)
                .mapToObj(i -> random.ints(patients.size(), 0, patients.size())
                        .mapToObj(patients::get)
                        .flatMap(List::stream)
                        .toList())
                .map(Scores::new)
                .mapToDouble(figure));
        return new Estimate(
                figure.applyAsDouble(this), Ranks.quantile(resampled, 0.025), Ranks.quantile(resampled, 0.975));
    }
}
