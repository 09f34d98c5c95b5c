package dev.beatwire.analysis.report;

import dev.beatwire.analysis.drawing.Drawing;
import dev.beatwire.analysis.drawing.Plot;
import dev.beatwire.analysis.drawing.Plot.Range;
import dev.beatwire.analysis.holter.Clock;
import dev.beatwire.analysis.holter.Counts;
import dev.beatwire.analysis.holter.Holter;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.holter.Rate;
import dev.beatwire.analysis.recording.FoundBeat;
import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.rhythm.EpisodeKind;
import dev.beatwire.dsp.wave.Measure;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The plots whose axis is the recording's time. */
final class Trends {
    private static final double WIDTH = 180;
    private static final double LANE_HEIGHT = 3.4;
    private static final double LEAST_READ_SHARE = 0.6;
    private static final int MOST_STEPS = 300;
    private static final int MOST_TICKS = 12;
    private static final int[] ROUND_SECONDS = {
        1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400, 604_800,
        4_838_400
    };

    private final Holter holter;
    private final Clock clock;
    private final double seconds;
    private final List<Period> steps;
    private final List<Counts> counts;

    Trends(Holter holter, Clock clock) {
        this.holter = holter;
        this.clock = clock;
        seconds = Math.max(1, holter.findings().seconds());
        steps = clock.cut(seconds, Math.max(seconds < 120 ? 2 : 10, round(seconds / MOST_STEPS)));
        counts = steps.stream().map(step -> holter.of(List.of(step))).toList();
    }

    /** The mean within the range, above a lane for each kind of event. */
    Drawing heartRate(boolean classed) {
        Map<String, Function<Counts, Double>> lanes = new LinkedHashMap<>();
        lanes.put("AF", step -> step.secondsOf(EpisodeKind.AF) / step.seconds());
        if (classed) {
            lanes.put(
                    "V",
                    step -> (double) step.beats(BeatClass.V)
                            / Math.max(1, step.beats().size()));
            lanes.put(
                    "S",
                    step -> (double) step.beats(BeatClass.S)
                            / Math.max(1, step.beats().size()));
        }
        lanes.put("Pause", step -> step.episodes(EpisodeKind.PAUSE).isEmpty() ? 0.0 : 1.0);
        lanes.put("Unread", step -> 1 - step.analysableSeconds() / step.seconds());
        double[] means = values(Counts::meanBpm);
        double[] lows =
                values(step -> step.slowest().stream().mapToDouble(Rate::bpm).findAny());
        double[] highs =
                values(step -> step.fastest().stream().mapToDouble(Rate::bpm).findAny());
        Range range = rangeOf(Stream.of(means, lows, highs).flatMapToDouble(Arrays::stream), 80, 40);
        Plot plot = plot("Heart rate, bpm", 44, lanes.size() * LANE_HEIGHT, range);
        for (int i = 0; i < steps.size(); i++) {
            if (!Double.isNaN(lows[i])) {
                plot.drawing.box(
                        "range",
                        plot.x(steps.get(i).from()),
                        plot.y(highs[i]),
                        plot.x(steps.get(i).to()),
                        plot.y(lows[i]));
            }
        }
        plot.curve("curve", middles(), means);
        double foot = 41.5;
        for (Map.Entry<String, Function<Counts, Double>> lane : lanes.entrySet()) {
            foot += LANE_HEIGHT;
            lane(plot, lane.getKey(), lane.getValue(), foot);
        }
        return plot.drawing;
    }

    Optional<Drawing> measure(String name, Measure measure, double least) {
        double[] medians = values(step -> Holter.percentile(step.beats(), measure, 50));
        if (Arrays.stream(medians).allMatch(Double::isNaN)) {
            return Optional.empty();
        }
        Plot plot = plot(name, 32, -3, rangeOf(Arrays.stream(medians), 0, least));
        plot.curve("curve", middles(), medians);
        return Optional.of(plot.drawing);
    }

    Drawing rhythmogram() {
        Plot plot = plot(
                "Rhythmogram: RR, ms. Orange intervals are left out of HRV",
                46,
                -3,
                HrvPlots.rangeOf(holter.findings()));
        Plot.Dots normal = plot.dots("dot");
        Plot.Dots other = plot.dots("dot other");
        for (FoundBeat beat : holter.findings().beats()) {
            beat.rrMillis().ifPresent(millis -> (beat.nn() ? normal : other).add(beat.timeSeconds(), millis));
        }
        return plot.drawing;
    }

    /** A bar's height is the root of its share, so that a single beat still shows. */
    private void lane(Plot plot, String name, Function<Counts, Double> share, double foot) {
        plot.drawing.text("end", Plot.LEFT - 1, foot - 0.5, name);
        plot.drawing.line("rule", plot.x(0), foot, plot.x(seconds), foot);
        for (int i = 0; i < steps.size(); i++) {
            double filled = share.apply(counts.get(i));
            if (filled > 1e-6) {
                double top = foot - Math.max(0.7, (LANE_HEIGHT - 0.6) * Math.sqrt(filled));
                String style = "lane " + name;
                plot.drawing.box(
                        style,
                        plot.x(steps.get(i).from()),
                        top,
                        plot.x(steps.get(i).to()),
                        foot);
            }
        }
    }

    private Plot plot(String name, double height, double extra, Range values) {
        Plot plot = new Plot(name, WIDTH, height, extra, new Range(0, seconds), values);
        clock.daily(seconds, Tables.NIGHT_FROM_HOUR, Tables.NIGHT_TO_HOUR)
                .forEach(night -> plot.band("night", night.from(), night.to()));
        plot.valueAxis(name);
        int step = round(seconds / MOST_TICKS);
        for (Period tick : clock.cut(seconds, step)) {
            if ((tick.from() > 0 || clock.start().isEmpty()) && tick.from() < 0.985 * seconds) {
                plot.tick(
                        tick.from(),
                        step < 60 || (clock.start().isEmpty() && step < 3600)
                                ? clock.at(tick.from() + 0.001)
                                : clock.minuteAt(tick.from()));
            }
        }
        return plot;
    }

    /** A step that is mostly unreadable has none: it would rest on a beat or two at the edge of noise. */
    private double[] values(Function<Counts, OptionalDouble> figure) {
        return counts.stream()
                .mapToDouble(step -> step.analysableSeconds() < LEAST_READ_SHARE * step.seconds()
                        ? Double.NaN
                        : figure.apply(step).orElse(Double.NaN))
                .toArray();
    }

    private double[] middles() {
        return steps.stream().mapToDouble(step -> (step.from() + step.to()) / 2).toArray();
    }

    private static Range rangeOf(DoubleStream values, double otherwise, double least) {
        DoubleSummaryStatistics found = values.filter(Double::isFinite).summaryStatistics();
        return found.getCount() == 0
                ? Range.around(otherwise, otherwise, least)
                : Range.around(found.getMin(), found.getMax(), least);
    }

    private static int round(double seconds) {
        return Arrays.stream(ROUND_SECONDS)
                .filter(round -> round >= seconds)
                .findFirst()
                .orElseThrow();
    }
}
