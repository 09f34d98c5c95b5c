package dev.beatwire.analysis.report;

import static dev.beatwire.analysis.drawing.Words.ABSENT;
import static dev.beatwire.analysis.drawing.Words.duration;
import static dev.beatwire.analysis.drawing.Words.number;
import static dev.beatwire.analysis.drawing.Words.whole;

import dev.beatwire.analysis.drawing.Table;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.holter.Clock;
import dev.beatwire.analysis.holter.Counts;
import dev.beatwire.analysis.holter.Holter;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.holter.Run;
import dev.beatwire.analysis.hrv.Figures;
import dev.beatwire.analysis.hrv.Hrv;
import dev.beatwire.analysis.hrv.HrvSettings;
import dev.beatwire.analysis.recording.Episode;
import dev.beatwire.analysis.recording.Timed;
import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.rhythm.EpisodeKind;
import dev.beatwire.dsp.wave.Measure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The hourly table, day against night, and the lists of episodes. */
final class Tables {
    static final int NIGHT_FROM_HOUR = 0;
    static final int NIGHT_TO_HOUR = 6;

    private static final int DAY_FROM_HOUR = 8;
    private static final int DAY_TO_HOUR = 22;
    private static final int LEAST_PART_SECONDS = 1800;
    private static final int MOST_LISTED = 6;

    private final Holter holter;
    private final Clock clock;
    private final double seconds;

    Tables(Holter holter, Clock clock) {
        this.holter = holter;
        this.clock = clock;
        seconds = holter.findings().seconds();
    }

    Table hourly(boolean classed) {
        boolean fine = seconds <= 2 * 3600;
        String rate = "Heart rate, bpm";
        String v = "Ventricular";
        String s = "Supraventricular";
        Table table = new Table(
                        fine ? "Hourly table, in steps of five minutes for so short a recording" : "Hourly table")
                .head("", "", "", rate, rate, rate, v, v, v, s, s, s, "", "", "", "")
                .head(
                        "From",
                        "Analysed",
                        "Beats",
                        "Min",
                        "Mean",
                        "Max",
                        "Beats",
                        "Coupl.",
                        "Runs",
                        "Beats",
                        "Coupl.",
                        "Runs",
                        "Pauses",
                        "AF",
                        "ST, mV",
                        "QTc, ms");
        List<Period> nights = clock.daily(seconds, NIGHT_FROM_HOUR, NIGHT_TO_HOUR);
        for (Period period : clock.cut(seconds, fine ? 300 : 3600)) {
            boolean night = nights.stream().anyMatch(dark -> dark.holds(period.from()));
            table.row(
                    clock.start().isEmpty() ? clock.at(period.from()) : clock.minuteAt(period.from()),
                    cells(holter.of(List.of(period)), classed),
                    night ? "night" : "");
        }
        return table.row("Total", cells(holter.whole(), classed), "total");
    }

    Table dayAndNight(HrvSettings settings, boolean classed) {
        List<List<Period>> parts = List.of(
                clock.daily(seconds, DAY_FROM_HOUR, DAY_TO_HOUR), clock.daily(seconds, NIGHT_FROM_HOUR, NIGHT_TO_HOUR));
        List<Counts> counts = parts.stream().map(holter::of).toList();
        if (counts.stream().anyMatch(part -> part.analysableSeconds() < LEAST_PART_SECONDS)) {
            return new Table("Day against night")
                    .note(
                            clock.start().isEmpty()
                                    ? "The file does not tell the time of day; --start does."
                                    : "It needs half an hour each of the day, 08:00 to 22:00, and the night, 00:00 to 06:00.");
        }
        List<Figures> hrv = parts.parallelStream()
                .map(part -> holter.findings().nn(time -> holds(part, time)))
                .map(series ->
                        Hrv.of(series.detrended(settings), 0, seconds, settings).figures())
                .toList();
        Table table = new Table("Day against night", "", "08:00–22:00", "00:00–06:00");
        compare(table, "Analysed", counts, part -> duration(part.analysableSeconds()));
        compare(table, "Mean rate, bpm", counts, part -> number(part.meanBpm(), 0));
        for (BeatClass beatClass : classed ? List.of(BeatClass.V, BeatClass.S) : List.<BeatClass>of()) {
            compare(
                    table,
                    beatClass + " beats an hour",
                    counts,
                    part -> number(3600 * part.beats(beatClass) / part.analysableSeconds(), 1));
        }
        compare(table, "AF burden, %", counts, part -> number(part.afBurdenPercent(), 1));
        compare(table, "SDNN, ms", hrv, part -> number(part.get("sdnn_ms"), 1));
        compare(table, "RMSSD, ms", hrv, part -> number(part.get("rmssd_ms"), 1));
        compare(table, "LF, ms²", hrv, part -> number(part.get("lf_ms2"), 0));
        compare(table, "HF, ms²", hrv, part -> number(part.get("hf_ms2"), 0));
        compare(table, "LF/HF", hrv, part -> number(part.get("lf_hf"), 2));
        OptionalDouble index = counts.get(0).meanBpm().stream()
                .flatMap(day -> counts.get(1).meanBpm().stream().map(night -> day / night))
                .findAny();
        return table.note("Circadian index, the day's rate over the night's: " + number(index, 2) + ".");
    }

    /** Only those that have a row. */
    List<Table> episodes() {
        Table st = new Table("ST episodes, the largest first", "Start", "Length", "Depth, mV", "Level, mV", "mV·min");
        holter.stEpisodes().stream()
                .sorted(Comparator.comparingDouble(episode -> -Math.abs(episode.integralMillivoltMinutes())))
                .limit(MOST_LISTED)
                .forEach(episode -> st.row(
                        clock.at(episode.period().from()),
                        duration(episode.period().seconds()),
                        number(episode.depthMillivolts(), 2),
                        number(episode.levelMillivolts(), 2),
                        number(episode.integralMillivoltMinutes(), 2)));
        st.note(more(holter.stEpisodes().size()) + "Depth and integral are from the level of the five minutes before.");
        return Stream.of(
                        longest(EpisodeKind.PAUSE, "Longest pauses"),
                        longest(EpisodeKind.AF, "Longest atrial fibrillation"),
                        runs(BeatClass.V, "Longest ventricular runs"),
                        runs(BeatClass.S, "Longest supraventricular runs"),
                        st)
                .filter(table -> !table.isEmpty())
                .toList();
    }

    private Table longest(EpisodeKind kind, String title) {
        List<Episode> episodes = holter.whole().episodes(kind);
        boolean pause = kind == EpisodeKind.PAUSE;
        Table table = pause
                ? new Table(title, "Start", "Length")
                : new Table(title, "Start", "Length", "Mean, bpm", "Max, bpm");
        for (Episode episode : episodes.subList(0, Math.min(MOST_LISTED, episodes.size()))) {
            Period period = new Period(episode.startSeconds(), episode.endSeconds());
            Counts within = holter.of(List.of(period));
            List<String> cells = pause
                    ? List.of(number(period.seconds(), 2) + " s")
                    : List.of(duration(period.seconds()), number(within.meanBpm(), 0), Words.bpm(within.fastest()));
            table.row(clock.at(period.from()), cells, "");
        }
        return table.note(more(episodes.size()));
    }

    private Table runs(BeatClass beatClass, String title) {
        List<Run> runs = holter.whole().runs(beatClass, 3, Integer.MAX_VALUE);
        Table table = new Table(title, "Start", "Beats", "Rate, bpm");
        runs.stream()
                .sorted(Comparator.comparingInt(run -> -run.beats()))
                .limit(MOST_LISTED)
                .forEach(run -> table.row(clock.at(run.startSeconds()), whole(run.beats()), number(run.bpm(), 0)));
        return table.note(more(runs.size()));
    }

    private static boolean holds(List<Period> periods, double time) {
        List<Period> later = Timed.between(periods, Period::to, time, Double.MAX_VALUE);
        return !later.isEmpty() && later.get(0).holds(time);
    }

    private static String more(int count) {
        return count > MOST_LISTED ? "And " + whole(count - MOST_LISTED) + " more. " : "";
    }

    private static <T> void compare(Table table, String name, List<T> parts, Function<T, String> cell) {
        table.row(name, parts.stream().map(cell).toList(), "");
    }

    private static List<String> cells(Counts counts, boolean classed) {
        boolean seen = counts.analysableSeconds() > 0;
        List<String> cells = new ArrayList<>(List.of(
                number(Math.floor(100 * counts.analysableSeconds() / Math.max(1e-9, counts.seconds()) + 1e-6), 0)
                        + " %",
                whole(counts.beats().size()),
                Words.bpm(counts.slowest()),
                number(counts.meanBpm(), 0),
                Words.bpm(counts.fastest())));
        for (BeatClass beatClass : List.of(BeatClass.V, BeatClass.S)) {
            LongStream.of(
                            counts.beats(beatClass),
                            counts.runs(beatClass, 2, 2).size(),
                            counts.runs(beatClass, 3, Integer.MAX_VALUE).size())
                    .forEach(count -> cells.add(classed && seen ? whole(count) : ABSENT));
        }
        cells.add(seen ? whole(counts.episodes(EpisodeKind.PAUSE).size()) : ABSENT);
        cells.add(Words.with(counts.afBurdenPercent(), 0, "%"));
        cells.add(number(Holter.percentile(counts.beats(), Measure.ST_MICROVOLTS, 50), 2));
        cells.add(number(Holter.percentile(counts.beats(), Measure.QTC_MICROS, 50), 0));
        return cells;
    }
}
