package dev.beatwire.analysis.exercise;

import dev.beatwire.analysis.exercise.Recovery.Status;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.periodic.Mode;
import dev.beatwire.analysis.periodic.WindowFeature;
import dev.beatwire.analysis.study.SampleReader;
import dev.beatwire.analysis.study.Samples;
import dev.beatwire.analysis.study.Subject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * F of the periodic study over a sliding window, and the recovery by it.
 *
 * @param logs of F in mV², to base 10; {@code smooth} and {@code band} are of these
 */
record FeatureCurve(Mode mode, Trend logs, Trend smooth, Optional<RestingBand> band, Recovery recovery) {
    private static final double WINDOW_SECONDS = 10;
    /** 5 % of F. */
    private static final double LEAST_SD = 0.02;
    /** Each value already spans a window, so half of them do for a mean. */
    private static final double LEAST_SHARE_KNOWN = 0.5;

    static FeatureCurve of(Subject subject, HeartRate rate, Load load, Mode mode, DoubleConsumer progress)
            throws IOException {
        Period test = load.test(rate.record());
        double[] values = new double[(int) test.to() + 1];
        Arrays.fill(values, Double.NaN);
        try (SampleReader reader = subject.openEcg()) {
            for (double from = Math.ceil(test.from()); from < test.to(); from += 60) {
                Period minute = new Period(from, Math.min(test.to(), from + 60));
                Samples samples = reader.read(from - WINDOW_SECONDS, minute.to() + WINDOW_SECONDS);
                Trend.seconds(minute).parallel().forEach(second -> {
                    double f = WindowFeature.f(samples, longestRun(rate, second), mode)
                            .orElse(0);
                    values[second] = f > 0 ? Math.log10(f) : Double.NaN;
                });
                progress.accept((minute.to() - test.from()) / test.seconds());
            }
        }
        Trend logs = new Trend(values);
        Trend smooth = logs.smoothed(LEAST_SHARE_KNOWN);
        Optional<RestingBand> band = RestingBand.of(smooth, load.rest(), LEAST_SD);
        Recovery recovery = band.map(found -> new BandRule("F", smooth, found, false).apply(load, rate))
                .orElse(Recovery.absent(Status.UNMEASURABLE, "too few windows at rest have five sinus beats in a row"));
        return new FeatureCurve(mode, logs, smooth, band, recovery);
    }

    String key() {
        return mode == Mode.FIXED ? "fixed" : "resampled";
    }

    String name() {
        return mode == Mode.FIXED ? "F, fixed period" : "F, resampled cycles";
    }

    /** The R peaks of the window's longest run of sinus beats: one premature beat would outweigh all that a load does. */
    private static double[] longestRun(HeartRate rate, int centre) {
        Period window = new Period(centre - WINDOW_SECONDS / 2, centre + WINDOW_SECONDS / 2);
        List<Double> longest = List.of();
        List<Double> run = new ArrayList<>();
        for (Period interval : rate.intervals(window)) {
            if (window.holds(interval.from())) {
                if (run.isEmpty() || interval.from() - run.get(run.size() - 1) > 0.01) {
                    run = new ArrayList<>(List.of(interval.from()));
                }
                run.add(interval.to());
                longest = run.size() > longest.size() ? run : longest;
            }
        }
        return longest.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
