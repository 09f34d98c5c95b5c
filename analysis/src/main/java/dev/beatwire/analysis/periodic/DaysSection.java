package dev.beatwire.analysis.periodic;

import dev.beatwire.analysis.drawing.Drawing;
import dev.beatwire.analysis.drawing.Plot;
import dev.beatwire.analysis.drawing.Table;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.study.StudyPage;
import dev.beatwire.analysis.study.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Days side by side: those of one long record, or two records. */
final class DaysSection {
    private static final List<String> COLOURS = List.of("c3", "c4", "c5", "c6");
    private static final String READING = "Lines are means, and bands hold the middle 80 % of the segments. No test is "
            + "made: neighbouring segments are not independent, and posture, activity and electrodes change G as the "
            + "heart does.";

    private DaysSection() {}

    static void ofOneRecord(StudyPage page, List<Day> days) {
        if (days.size() > 1) {
            String drawn = days.size() > COLOURS.size() ? " The first " + COLOURS.size() + " are drawn." : "";
            page.section("Day by day", "A day is 24 hours, counted from the record's start." + drawn + " " + READING);
            compare(page, days);
        }
    }

    static void ofTwoRecords(StudyPage page, Survey first, Survey second) {
        Subject a = first.subject();
        Subject b = second.subject();
        page.section("Two records side by side", "A is " + a.name() + " and B is " + b.name() + ". " + READING);
        b.remarks().forEach(remark -> page.caution("Record B, " + b.name() + ": " + remark));
        if (second.whole().segments().isEmpty()) {
            page.answer("There is no comparison with " + b.name() + ".");
            page.note("B has no result: " + second.segmentation().reason() + ".");
            return;
        }
        if (!a.label(a.channel()).equalsIgnoreCase(b.label(b.channel()))) {
            page.caution("The two records' leads are " + a.label(a.channel()) + " and " + b.label(b.channel())
                    + ". Different leads have different F and G, also from one heart.");
        }
        String[] ratios = Looks.cells(
                mode -> Words.significant(second.whole().f(mode) / first.whole().f(mode), 2));
        page.answer("In " + b.name() + ", of which "
                        + Words.percent(
                                second.whole().studiedSeconds(), second.whole().seconds())
                        + " could be studied, F is " + ratios[0] + " times as large with a fixed period, and "
                        + ratios[1]
                        + " times with resampled cycles.")
                .drawings(
                        new OverviewSection(first).heartRate("A: beats a minute", StudyPage.HALF),
                        new OverviewSection(second).heartRate("B: beats a minute", StudyPage.HALF));
        compare(page, List.of(named("A", first.whole()), named("B", second.whole())));
    }

    private static Day named(String name, Day day) {
        return new Day(name, day.seconds(), day.segments());
    }

    private static void compare(StudyPage page, List<Day> days) {
        List<Day> drawn = days.stream()
                .limit(COLOURS.size())
                .filter(day -> !day.segments().isEmpty())
                .toList();
        Table table = new Table("Figures")
                .head("", "", "", "", "", "F fixed, µV²", "F fixed, µV²", "F resampled, µV²", "F resampled, µV²")
                .head("", "Length", "Studied", "Segments", "Beats a minute", "Mean", "Median", "Mean", "Median");
        for (Day day : days) {
            table.row(
                    day.name(),
                    Words.duration(day.seconds()),
                    Words.percent(day.studiedSeconds(), day.seconds()),
                    Words.whole(day.segments().size()),
                    Words.number(day.bpm(), 0),
                    Looks.power(day.f(Mode.FIXED)),
                    Looks.power(day.f(Mode.FIXED, 50)),
                    Looks.power(day.f(Mode.RESAMPLED)),
                    Looks.power(day.f(Mode.RESAMPLED, 50)));
        }
        page.drawings(Looks.both(mode -> curves(mode, drawn))).tables(table);
    }

    private static Drawing curves(Mode mode, List<Day> days) {
        Plot plot = Looks.overHarmonics(
                mode,
                Plot.Range.holding(
                        1,
                        days.stream()
                                .flatMap(day -> Stream.of(day.g(mode), day.g(mode, 10), day.g(mode, 90)))
                                .map(Looks::logs)
                                .toArray(double[][]::new)));
        List<String> legend = new ArrayList<>();
        for (int i = 0; i < days.size(); i++) {
            Day day = days.get(i);
            plot.between(
                    "area " + COLOURS.get(i),
                    Looks.harmonics(),
                    Looks.logs(day.g(mode, 10)),
                    Looks.logs(day.g(mode, 90)));
            plot.curve(COLOURS.get(i), Looks.harmonics(), Looks.logs(day.g(mode)));
            legend.addAll(List.of(COLOURS.get(i), day.name()));
        }
        plot.legend(legend.toArray(String[]::new));
        return plot.drawing;
    }
}
