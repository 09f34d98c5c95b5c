package dev.beatwire.analysis.novelty;

import dev.beatwire.analysis.drawing.Drawing;
import dev.beatwire.analysis.drawing.Plot;
import dev.beatwire.analysis.holter.Clock;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.recording.Findings;
import dev.beatwire.analysis.study.StudyPage;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.dsp.quality.SignalState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;

/** Every beat's score over the record. */
final class Timeline {
    private static final double HEIGHT = 42;
    private static final int MOST_TICKS = 9;
    /** Narrower would not be seen. */
    private static final double LEAST_BAND_SHARE = 0.002;

    private Timeline() {}

    static Drawing of(Novelty novelty, Feature feature, Subject subject) {
        Detector detector = novelty.detector(feature);
        Period span = novelty.span();
        double[] doublings = Arrays.stream(detector.scores())
                .map(score -> Math.log(score / detector.threshold()) / Math.log(2))
                .toArray();
        String title = feature.title + ": score, in doublings of the threshold";
        Plot plot = new Plot(
                title,
                StudyPage.WHOLE,
                HEIGHT,
                0,
                new Plot.Range(span.from(), span.to()),
                Plot.Range.holding(1, doublings, new double[1]));
        band(plot, "area c1", novelty.baseline().period(), span);
        poor(subject.findings(), span).forEach(period -> band(plot, "area c6", period, span));
        novelty.spells(detector)
                .forEach(spell -> band(plot, "area c4", new Period(spell.fromSeconds(), spell.toSeconds()), span));
        plot.valueAxis(title);
        timeAxis(plot, subject.clock(), span);
        for (Call call : Call.values()) {
            Plot.Dots dots = plot.dots(
                    switch (call) {
                        case USUAL -> "dot c1";
                        case DOUBTFUL -> "dot c6";
                        case NOVEL -> "dot c4";
                    });
            novelty.called(detector, call)
                    .forEach(beat -> dots.add(novelty.beats().get(beat).seconds(), doublings[beat]));
        }
        plot.curve("thin dashed c6", new double[] {span.from(), span.to()}, new double[2]);
        plot.legend("c1", "usual", "c6", "doubtful", "c4", "novel");
        return plot.drawing;
    }

    /** Where the signal is not good. */
    static List<Period> poor(Findings findings, Period span) {
        List<Period> periods = new ArrayList<>();
        findings.states().forEach((from, state) -> {
            double to = Objects.requireNonNullElse(findings.states().higherKey(from), span.to());
            if (state != SignalState.GOOD && span.overlap(from, to) > 0) {
                periods.add(new Period(Math.max(span.from(), from), Math.min(span.to(), to)));
            }
        });
        return periods;
    }

    private static void band(Plot plot, String style, Period period, Period span) {
        plot.band(style, period.from(), Math.max(period.to(), period.from() + LEAST_BAND_SHARE * span.seconds()));
    }

    private static void timeAxis(Plot plot, Clock clock, Period span) {
        double step = 60
                * DoubleStream.of(1, 2, 5, 10, 30, 60, 120, 180, 360, 720)
                        .filter(minutes -> span.seconds() / (60 * minutes) <= MOST_TICKS)
                        .findFirst()
                        .orElse(1440);
        List<Period> steps = clock.cut(span.to(), step);
        steps.stream()
                .skip(1)
                .map(Period::from)
                .filter(span::holds)
                .forEach(time -> plot.tick(time, clock.minuteAt(time)));
        plot.drawing.text(
                "middle",
                StudyPage.WHOLE / 2,
                HEIGHT - 1,
                clock.start().isPresent() ? "time of day" : "from the start, h:min");
    }
}
