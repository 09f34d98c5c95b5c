package dev.beatwire.analysis.exercise;

import dev.beatwire.analysis.drawing.Drawing;
import dev.beatwire.analysis.drawing.Plot;
import dev.beatwire.analysis.drawing.Plot.Range;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.study.StudyPage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The drawings of the exercise study. */
final class ExercisePlots {
    private static final String TIME = "Seconds from the record's start";
    private static final String BAND = "area c3";
    private static final String LOAD = "area c2";

    private final HeartRate rate;

    ExercisePlots(HeartRate rate) {
        this.rate = rate;
    }

    Drawing overview(Optional<Load> load) {
        Period span = load.map(known -> known.test(rate.record())).orElse(rate.record());
        Plot plot = ratePlot(span, load);
        if (load.isPresent()) {
            plot.legend("c2", "load");
        }
        return plot.drawing;
    }

    Drawing heartRate(Load load, RateRecovery recovery) {
        Period span = load.test(rate.record());
        Plot plot = ratePlot(span, Optional.of(load));
        band(plot, span, recovery.band());
        List<String> key = new ArrayList<>(List.of("c2", "load", "c3", "resting band"));
        recovery.fit().ifPresent(fit -> {
            double[] times = times(
                    new Period(fit.fitted().from(), load.end() + fit.best().seconds() + 1));
            plot.curve(
                    "c5 dashed",
                    times,
                    Arrays.stream(times)
                            .map(time -> fit.best().bpmAt(time - load.end()))
                            .toArray());
            key.addAll(List.of("c5", "fitted return"));
        });
        mark(
                plot,
                load.end() + recovery.seconds(),
                recovery.fit().isPresent() ? "back at rest" : "enters its band",
                key);
        plot.legend(key.toArray(String[]::new));
        return plot.drawing;
    }

    Drawing feature(Load load, FeatureCurve curve) {
        Period span = load.test(rate.record());
        double[] times = times(span);
        double[] logs = values(curve.logs(), times);
        Plot plot = frame(curve.name() + ": log₁₀ of mV²", StudyPage.WHOLE, 38, span, Range.holding(0.5, logs));
        plot.band(LOAD, load.start(), load.end());
        curve.band().ifPresent(band -> band(plot, span, band));
        plot.curve("c6 faint", times, logs);
        plot.curve("c1", times, values(curve.smooth(), times));
        List<String> key = new ArrayList<>();
        mark(plot, load.end() + curve.recovery().seconds(), "enters its band", key);
        plot.legend(key.toArray(String[]::new));
        return plot.drawing;
    }

    Drawing stTrend(Load load, StLoop st) {
        Plot plot = frame("ST level, µV", StudyPage.HALF, 55, load.test(rate.record()), stRange(st));
        plot.band(LOAD, load.start(), load.end());
        Plot.Dots dots = plot.dots("c1 point");
        st.all().forEach(point -> dots.add(point.seconds(), point.microvolts()));
        return plot.drawing;
    }

    Drawing stLoop(StLoop st) {
        Range rates = Range.holding(20, column(st.all(), StLoop.Point::bpm));
        Plot plot = new Plot("ST level against heart rate", StudyPage.HALF, 55, 0, rates, stRange(st));
        plot.valueAxis("ST level, µV");
        plot.bottomAxis("Beats a minute");
        limb(plot, "c6", st.rest());
        limb(plot, "c2", st.load());
        limb(plot, "c3", st.recovery());
        plot.legend("c6", "rest", "c2", "load", "c3", "recovery");
        return plot.drawing;
    }

    Drawing standing(Orthostatic standing) {
        double end = standing.standSeconds() + Orthostatic.SECONDS;
        Period span = new Period(Math.max(0, standing.standSeconds() - 30), end + 20);
        List<Period> intervals = rate.intervals(span);
        Range millis = Range.holding(100, column(intervals, interval -> 1000 * interval.seconds()));
        Plot plot = frame("RR, ms", StudyPage.HALF, 45, span, millis);
        plot.band(LOAD, standing.standSeconds(), end);
        Plot.Dots dots = plot.dots("c1 point");
        intervals.forEach(interval -> dots.add(interval.to(), 1000 * interval.seconds()));
        plot.legend("c2", "40 s from standing up");
        return plot.drawing;
    }

    private Plot ratePlot(Period span, Optional<Load> load) {
        double[] times = times(span);
        double[] rates = values(rate.bySecond, times);
        Plot plot = frame("Heart rate, beats a minute", StudyPage.WHOLE, 62, span, Range.holding(30, rates));
        load.ifPresent(known -> plot.band(LOAD, known.start(), known.end()));
        plot.curve("c6 faint", times, rates);
        plot.curve("c1", times, values(rate.smooth, times));
        return plot;
    }

    private static Plot frame(String name, double width, double height, Period span, Range values) {
        Plot plot =
                new Plot(name, width, height, 0, new Range(span.from(), Math.max(span.to(), span.from() + 1)), values);
        plot.valueAxis(name);
        plot.bottomAxis(TIME);
        return plot;
    }

    private static void band(Plot plot, Period span, RestingBand band) {
        plot.drawing.box(BAND, plot.x(span.from()), plot.y(band.high()), plot.x(span.to()), plot.y(band.low()));
    }

    private static void mark(Plot plot, double seconds, String name, List<String> key) {
        if (!Double.isNaN(seconds)) {
            plot.drawing.line("c4", plot.x(seconds), Plot.TOP, plot.x(seconds), plot.y(Double.NEGATIVE_INFINITY));
            key.addAll(List.of("c4", name));
        }
    }

    private static void limb(Plot plot, String colour, List<StLoop.Point> points) {
        plot.curve(colour + " thin", column(points, StLoop.Point::bpm), column(points, StLoop.Point::microvolts));
        Plot.Dots dots = plot.dots(colour + " point");
        points.forEach(point -> dots.add(point.bpm(), point.microvolts()));
    }

    /** At least 200 µV, so that noise does not look like a change. */
    private static Range stRange(StLoop st) {
        return Range.holding(200, column(st.all(), StLoop.Point::microvolts));
    }

    private static <T> double[] column(List<T> rows, ToDoubleFunction<T> value) {
        return rows.stream().mapToDouble(value).toArray();
    }

    /** Each second, or as many as a page can show of a long record. */
    private static double[] times(Period span) {
        int step = 1 + (int) (span.seconds() / 12_000);
        return Trend.seconds(span)
                .filter(second -> second % step == 0)
                .asDoubleStream()
                .toArray();
    }

    private static double[] values(Trend trend, double[] times) {
        return Arrays.stream(times).map(trend::at).toArray();
    }
}
