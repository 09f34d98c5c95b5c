package dev.beatwire.analysis.exercise;

import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.recording.Findings;
import dev.beatwire.analysis.recording.FoundBeat;
import dev.beatwire.dsp.wave.Measure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;

/** The ST level against the heart rate, through load and recovery. A figure that is unknown is NaN. */
record StLoop(List<Point> rest, List<Point> load, List<Point> recovery, double restBpm, double loadEnd) {
    /** A ratio to a smaller rise of the rate is mostly noise. */
    private static final double LEAST_RISE_BPM = 10;

    private static final double STEP_SECONDS = 10;
    private static final int FEWEST_BEATS = 4;
    private static final int FEWEST_POINTS = 3;
    private static final double LOOP_SECONDS = 180;

    /** The median of a step's sinus beats, at its middle. */
    record Point(double seconds, double bpm, double microvolts) {}

    static StLoop of(Findings findings, HeartRate rate, Load load, double restBpm) {
        return new StLoop(
                points(findings, rate, load.rest()),
                points(findings, rate, new Period(load.start(), load.end())),
                points(findings, rate, load.recovery(rate.record())),
                restBpm,
                load.end());
    }

    List<Point> all() {
        return Stream.of(rest, load, recovery).flatMap(List::stream).toList();
    }

    double restMicrovolts() {
        return rest.size() < FEWEST_POINTS ? Double.NaN : median(rest, Point::microvolts);
    }

    double endMicrovolts() {
        return median(last(), Point::microvolts);
    }

    /** The depression that the load added, for each beat a minute that it added. */
    double index() {
        double rise = median(last(), Point::bpm) - restBpm;
        return rise >= LEAST_RISE_BPM ? (restMicrovolts() - endMicrovolts()) / rise : Double.NaN;
    }

    /** Of the depression, over the upper half of the rates under load. */
    double slope() {
        double top = load.stream().mapToDouble(Point::bpm).max().orElse(Double.NaN);
        SimpleRegression line = new SimpleRegression();
        load.stream()
                .filter(point -> point.bpm >= (restBpm + top) / 2)
                .forEach(point -> line.addData(point.bpm, -point.microvolts));
        boolean spread = line.getXSumSquares() >= LEAST_RISE_BPM * LEAST_RISE_BPM;
        return line.getN() >= FEWEST_POINTS && spread ? line.getSlope() : Double.NaN;
    }

    /** By how much ST lies lower in early recovery than it did under load at the same rate, on average. */
    double hysteresisMicrovolts() {
        double[] differences = recovery.stream()
                .filter(point -> point.seconds < loadEnd + LOOP_SECONDS)
                .mapToDouble(point -> underLoadAt(point.bpm) - point.microvolts)
                .filter(Double::isFinite)
                .toArray();
        return differences.length < FEWEST_POINTS ? Double.NaN : StatUtils.mean(differences);
    }

    /** Why some figure is unknown. */
    @Nullable
    String reason() {
        if (Double.isNaN(restMicrovolts() + endMicrovolts())) {
            return "too few beats at rest or at the load's end have an ST level";
        }
        return Double.isNaN(index() + slope() + hysteresisMicrovolts())
                ? "the ST levels of load and recovery span too few heart rates"
                : null;
    }

    /** Where the load last passed that rate. */
    private double underLoadAt(double bpm) {
        for (int i = load.size() - 1; i > 0; i--) {
            Point from = load.get(i - 1);
            Point to = load.get(i);
            if (from.bpm <= bpm && bpm < to.bpm) {
                return from.microvolts + (bpm - from.bpm) / (to.bpm - from.bpm) * (to.microvolts - from.microvolts);
            }
        }
        return Double.NaN;
    }

    private List<Point> last() {
        return load.stream()
                .filter(point -> point.seconds > loadEnd - 3 * STEP_SECONDS)
                .toList();
    }

    private static double median(List<Point> points, ToDoubleFunction<Point> value) {
        return StatUtils.percentile(points.stream().mapToDouble(value).toArray(), 50);
    }

    private static List<Point> points(Findings findings, HeartRate rate, Period phase) {
        List<Point> points = new ArrayList<>();
        long steps = Math.max(1, Math.round(phase.seconds() / STEP_SECONDS));
        double length = phase.seconds() / steps;
        for (int i = 0; i < steps; i++) {
            Period step = new Period(phase.from() + i * length, phase.from() + (i + 1) * length);
            double[] levels = findings.beats(step.from(), step.to()).stream()
                    .filter(FoundBeat::nn)
                    .flatMapToDouble(beat -> beat.waves().get(Measure.ST_MICROVOLTS).stream())
                    .toArray();
            double bpm = rate.bySecond.mean(step);
            if (levels.length >= FEWEST_BEATS && !Double.isNaN(bpm)) {
                points.add(new Point(step.from() + length / 2, bpm, StatUtils.percentile(levels, 50)));
            }
        }
        return points;
    }
}
