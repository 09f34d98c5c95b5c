package dev.beatwire.analysis.periodic;

import dev.beatwire.analysis.drawing.Drawing;
import dev.beatwire.analysis.drawing.Plot;
import dev.beatwire.analysis.drawing.Table;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.holter.Clock;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.recording.FoundBeat;
import dev.beatwire.analysis.study.StudyPage;
import java.util.Arrays;

/** The whole record at a glance: its heart rate, its segments, and what was left out. */
final class OverviewSection {
    private static final int BINS = 600;
    private static final int MOST_TICKS = 10;
    private static final int[] TICK_SECONDS = {1, 5, 15, 60, 120, 300, 600, 1800, 3600, 7200, 10_800, 21_600, 43_200};
    private static final int DAY_SECONDS = 86_400;

    private final Survey survey;
    private final Day whole;

    OverviewSection(Survey survey) {
        this.survey = survey;
        whole = survey.whole();
    }

    void addTo(StudyPage page) {
        page.section(
                "Overview",
                "A segment is " + RateSplit.FEWEST_CYCLES + " to " + RateSplit.MOST_CYCLES
                        + " clean cycles in a row, cut where the heart rate changes. Each is a bar at its own rate, over "
                        + "the rate of all beats. Time without a bar was left out.");
        if (survey.subject().findings().beats().size() > 1) {
            page.drawings(heartRate("Heart rate, beats a minute", StudyPage.WHOLE));
        }
        if (!whole.segments().isEmpty()) {
            page.drawings(features());
            page.tables(coverage(), figures());
        } else {
            page.tables(coverage());
        }
    }

    Drawing heartRate(String title, double width) {
        double[] beats = new double[BINS];
        double[] millis = new double[BINS];
        int bins = Math.max(2, Math.min(BINS, (int) (whole.seconds() / 3)));
        for (FoundBeat beat : survey.subject().findings().beats()) {
            int bin = Math.min(bins - 1, (int) (beat.timeSeconds() / whole.seconds() * bins));
            beat.rrMillis().ifPresent(interval -> {
                beats[bin]++;
                millis[bin] += interval;
            });
        }
        double[] bpm = new double[bins];
        Arrays.setAll(bpm, bin -> 60_000 * beats[bin] / millis[bin]);
        double[] bars = whole.each(one -> 60 / one.segment().meanInterval());
        Plot plot = overTime(title, width, Plot.Range.holding(20, bpm, bars));
        double half = whole.seconds() / bins / 2;
        plot.curve("c6 thin", Looks.steps(half, whole.seconds() - half, bins), bpm);
        addBars(plot, "c3", bars);
        plot.legend("c6", "all beats", "c3", "segments");
        return plot.drawing;
    }

    private Drawing features() {
        double[] fixed = Looks.logs(whole.each(one -> one.fixed().f()));
        double[] resampled = Looks.logs(whole.each(one -> one.resampled().f()));
        Plot plot = overTime(
                "F of each segment, " + Looks.LOG_UNIT, StudyPage.WHOLE, Plot.Range.holding(1, fixed, resampled));
        addBars(plot, Looks.colour(Mode.FIXED), fixed);
        addBars(plot, Looks.colour(Mode.RESAMPLED), resampled);
        plot.legend(Looks.colour(Mode.FIXED), "fixed period", Looks.colour(Mode.RESAMPLED), "resampled");
        return plot.drawing;
    }

    private void addBars(Plot plot, String style, double[] values) {
        for (int i = 0; i < values.length; i++) {
            Segment segment = whole.segments().get(i).segment();
            double y = plot.y(values[i]);
            plot.drawing.line(style + " dot", plot.x(segment.startSeconds()), y, plot.x(segment.endSeconds()), y);
        }
    }

    private Plot overTime(String title, double width, Plot.Range values) {
        Plot plot = new Plot(title, width, 36, 0, new Plot.Range(0, whole.seconds()), values);
        plot.valueAxis(title);
        Clock clock = survey.subject().clock();
        double least = whole.seconds() / MOST_TICKS * StudyPage.WHOLE / width;
        int step = Arrays.stream(TICK_SECONDS)
                .filter(seconds -> seconds >= least)
                .findFirst()
                .orElse(DAY_SECONDS * (int) Math.ceil(least / DAY_SECONDS));
        for (Period period : clock.cut(whole.seconds(), step)) {
            double time = period.from();
            // The first period starts with the record, and may be too short to have room for its label.
            if (time > 0 || period.seconds() > 0.6 * step) {
                plot.tick(time, step < 60 ? clock.at(time + 0.001) : clock.minuteAt(time));
            }
        }
        String axis =
                clock.start().isPresent() ? "time of day" : "from the start, " + (step < 60 ? "h:min:s" : "h:min");
        plot.drawing.text("middle", (Plot.LEFT + width - Plot.RIGHT) / 2, 35, axis);
        return plot;
    }

    private Table coverage() {
        Table table = new Table("What was studied", "", "Time (share)");
        addShare(table, "In segments", whole.studiedSeconds());
        for (Omission omission : Omission.values()) {
            double seconds = survey.segmentation().omittedSeconds(omission);
            if (seconds > 0) {
                addShare(table, "Left out: " + omission.words, seconds);
            }
        }
        return table;
    }

    private void addShare(Table table, String name, double seconds) {
        table.row(name, Words.duration(seconds) + " (" + Words.percent(seconds, whole.seconds()) + ")");
    }

    private Table figures() {
        return new Table("Over all segments", "", Looks.name(Mode.FIXED), Looks.name(Mode.RESAMPLED))
                .row("F, mean, µV²", Looks.cells(mode -> Looks.power(whole.f(mode))))
                .row("F, median, µV²", Looks.cells(mode -> Looks.power(whole.f(mode, 50))))
                .row("Segments with a periodic mean", Looks.cells(mode -> Words.whole(whole.withPeriodicMean(mode))))
                .row(
                        "Segments with a periodic variance",
                        Looks.cells(mode -> Words.whole(whole.withPeriodicVariance(mode))))
                .row("Periods found by the search", Words.whole(whole.searched()), Words.ABSENT)
                .row(
                        "The methods differ by at most",
                        Looks.cells(mode -> Words.number(100 * whole.largestDifference(mode), 2) + " %"));
    }
}
