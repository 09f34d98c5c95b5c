package dev.beatwire.analysis.periodic;

import dev.beatwire.analysis.drawing.Drawing;
import dev.beatwire.analysis.drawing.HeatMap;
import dev.beatwire.analysis.drawing.Plot;
import dev.beatwire.analysis.drawing.Table;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.holter.Clock;
import dev.beatwire.analysis.study.StudyPage;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** G[k] for the record and by segment. However long the record, the section keeps its size. */
final class FeatureSection {
    private static final int MOST_COLUMNS = 100;
    private static final int MOST_ROWS = 20;

    private FeatureSection() {}

    static void addTo(StudyPage page, Day whole, Measured shown, Clock clock) {
        Plot.Range logs = Plot.Range.holding(
                1,
                Arrays.stream(Mode.values())
                        .flatMap(mode -> Stream.of(
                                whole.g(mode),
                                whole.g(mode, 10),
                                whole.g(mode, 90),
                                shown.in(mode).g()))
                        .map(Looks::logs)
                        .toArray(double[][]::new));
        page.section(
                        "Features G[k]",
                        "G[0] is the part of the cycles' variation that stationary noise has too. G[k] is the part that "
                                + "rises and falls k times a cycle; variation within a short wave, such as the QRS complex, "
                                + "reaches high k. The band holds the middle 80 % of the segments. F is the mean of G.")
                .drawings(Looks.both(mode -> curves(mode, whole, shown, logs)));
        if (whole.segments().size() > 1) {
            page.drawings(Looks.both(mode -> bySegment(mode, whole)));
        }
        page.tables(list(whole, shown, clock));
    }

    private static Drawing curves(Mode mode, Day whole, Measured shown, Plot.Range logs) {
        Plot plot = Looks.overHarmonics(mode, logs);
        String colour = Looks.colour(mode);
        plot.between("area " + colour, Looks.harmonics(), Looks.logs(whole.g(mode, 10)), Looks.logs(whole.g(mode, 90)));
        plot.curve(colour, Looks.harmonics(), Looks.logs(whole.g(mode)));
        plot.curve("c6 thin", Looks.harmonics(), Looks.logs(shown.in(mode).g()));
        plot.legend(colour, "mean", "c6", "segment " + shown.number());
        return plot.drawing;
    }

    private static Drawing bySegment(Mode mode, Day whole) {
        double[][] rows = IntStream.range(0, Components.HARMONICS)
                .mapToObj(k -> Looks.pooled(whole.each(one -> one.in(mode).g()[k]), MOST_COLUMNS))
                .toArray(double[][]::new);
        DoubleSummaryStatistics all =
                Arrays.stream(rows).flatMapToDouble(Arrays::stream).summaryStatistics();
        return Looks.heat(
                Looks.name(mode) + ": G[k] by segment",
                new HeatMap.Axis("segment", 0.5, whole.segments().size() + 0.5),
                all.getMin(),
                all.getMax(),
                rows);
    }

    private static Table list(Day whole, Measured shown, Clock clock) {
        int count = whole.segments().size();
        int stride = (count + MOST_ROWS - 1) / MOST_ROWS;
        Table table = new Table("Segments")
                .head(
                        "Segment",
                        "Start",
                        "Cycles",
                        "RR sd, ms",
                        "Period, s",
                        "From",
                        "F fixed, µV²",
                        "F resampled, µV²");
        for (Measured one : whole.segments()) {
            if ((one.number() - 1) % stride == 0 || one.number() == shown.number()) {
                table.row(
                        one.number() + (one.number() == shown.number() ? ", shown below" : ""),
                        clock.at(one.segment().startSeconds()),
                        Words.whole(one.segment().cycles()),
                        Words.number(1000 * one.segment().intervalSd(), 0),
                        Words.number(one.period().seconds(), 4),
                        one.period().searched() ? "search" : "R peaks",
                        Looks.power(one.fixed().f()),
                        Looks.power(one.resampled().f()));
            }
        }
        return stride == 1
                ? table
                : table.note(
                        "One in " + stride + " is listed. periodic-segments.csv has all " + Words.whole(count) + ".");
    }
}
