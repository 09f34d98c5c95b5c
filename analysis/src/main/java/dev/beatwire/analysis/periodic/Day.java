package dev.beatwire.analysis.periodic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** The segments of a record, or of 24 hours of it. Each counts once. Without segments its figures are NaN. */
record Day(String name, double seconds, List<Measured> segments) {
    private static final double DAY_SECONDS = 86_400;
    /** A shorter remainder is too little of a day to stand beside one. */
    private static final double SHORTEST_DAY_SECONDS = 6 * 3600;

    /** Each 24 hours from the start. */
    List<Day> days() {
        List<Day> days = new ArrayList<>();
        for (int day = 0; day * DAY_SECONDS + SHORTEST_DAY_SECONDS <= seconds; day++) {
            int index = day;
            days.add(new Day(
                    "Day " + (day + 1),
                    Math.min(DAY_SECONDS, seconds - day * DAY_SECONDS),
                    segments.stream()
                            .filter(one -> (int) (one.segment().startSeconds() / DAY_SECONDS) == index)
                            .toList()));
        }
        return days;
    }

    double studiedSeconds() {
        return StatUtils.sum(each(one -> one.segment().seconds()));
    }

    double bpm() {
        return 60 * StatUtils.sum(each(one -> one.segment().cycles())) / studiedSeconds();
    }

    double[] g(Mode mode) {
        return byHarmonic(mode, StatUtils::mean);
    }

    double[] g(Mode mode, double percentile) {
        return byHarmonic(mode, values -> percentile(values, percentile));
    }

    double f(Mode mode) {
        return StatUtils.mean(g(mode));
    }

    double f(Mode mode, double percentile) {
        return percentile(each(one -> one.in(mode).f()), percentile);
    }

    double largestDifference(Mode mode) {
        return StatUtils.max(each(one -> one.in(mode).difference()));
    }

    long searched() {
        return segments.stream().filter(one -> one.period().searched()).count();
    }

    long withPeriodicMean(Mode mode) {
        return segments.stream().filter(one -> one.in(mode).rule().periodic()).count();
    }

    long withPeriodicVariance(Mode mode) {
        return segments.stream().filter(one -> one.in(mode).test().periodic()).count();
    }

    /** The one with the median F of resampled cycles. */
    Measured typical() {
        return segments.stream()
                .sorted(Comparator.comparingDouble(one -> one.resampled().f()))
                .toList()
                .get((segments.size() - 1) / 2);
    }

    double[] each(ToDoubleFunction<Measured> figure) {
        return segments.stream().mapToDouble(figure).toArray();
    }

    private double[] byHarmonic(Mode mode, ToDoubleFunction<double[]> summary) {
        return IntStream.range(0, Components.HARMONICS)
                .mapToDouble(k -> summary.applyAsDouble(each(one -> one.in(mode).g()[k])))
                .toArray();
    }

    private static double percentile(double[] values, double percentile) {
        return new Percentile()
                .withEstimationType(Percentile.EstimationType.R_7)
                .evaluate(values, percentile);
    }
}
