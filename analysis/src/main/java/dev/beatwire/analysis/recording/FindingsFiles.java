package dev.beatwire.analysis.recording;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.quality.SignalState;
import dev.beatwire.dsp.wave.Measure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;

/** The files of {@code beatwire analyze}. */
public final class FindingsFiles {
    private FindingsFiles() {}

    public static void write(Findings findings, Path folder) throws IOException {
        Files.createDirectories(folder);
        beatsTable().write(folder.resolve("beats.csv"), findings.beats());
        episodesTable().write(folder.resolve("episodes.csv"), findings.episodes());
        qualityTable(findings)
                .write(
                        folder.resolve("quality.csv"),
                        List.copyOf(findings.states().entrySet()));
        hrvTable().write(folder.resolve("hrv.csv"), findings.windows());
        Files.writeString(folder.resolve("summary.json"), summary(findings).toPrettyString() + "\n");
    }

    private static CsvTable<FoundBeat> beatsTable() {
        CsvTable<FoundBeat> table = new CsvTable<FoundBeat>()
                .number("time_s", 4, FoundBeat::timeSeconds)
                .text("class", beat -> beat.beatClass().name())
                .optional("rr_ms", 1, FoundBeat::rrMillis)
                .text("nn", beat -> beat.nn() ? "1" : "0");
        addTime(table, "p_on_s", Measure.P_ONSET_MICROS);
        addTime(table, "p_peak_s", Measure.P_PEAK_MICROS);
        addTime(table, "p_end_s", Measure.P_END_MICROS);
        addTime(table, "qrs_on_s", Measure.QRS_ONSET_MICROS);
        addTime(table, "qrs_end_s", Measure.QRS_END_MICROS);
        addTime(table, "t_peak_s", Measure.T_PEAK_MICROS);
        addTime(table, "t_end_s", Measure.T_END_MICROS);
        addMilli(table, "p_mv", 3, Measure.P_MICROVOLTS);
        addMilli(table, "q_mv", 3, Measure.Q_MICROVOLTS);
        addMilli(table, "r_mv", 3, Measure.R_MICROVOLTS);
        addMilli(table, "s_mv", 3, Measure.S_MICROVOLTS);
        addMilli(table, "t_mv", 3, Measure.T_MICROVOLTS);
        addMilli(table, "st_mv", 3, Measure.ST_MICROVOLTS);
        addMilli(table, "st_slope_mv_per_s", 2, Measure.ST_SLOPE_MICROVOLTS_PER_SECOND);
        addMilli(table, "pr_ms", 0, Measure.PR_MICROS);
        addMilli(table, "qrs_ms", 0, Measure.QRS_MICROS);
        addMilli(table, "qt_ms", 0, Measure.QT_MICROS);
        addMilli(table, "qtc_ms", 0, Measure.QTC_MICROS);
        return table;
    }

    private static void addTime(CsvTable<FoundBeat> table, String name, Measure fromPeak) {
        table.optional(
                name,
                4,
                beat -> beat.waves().get(fromPeak).stream()
                        .map(micros -> beat.timeSeconds() + micros / 1e6)
                        .findAny());
    }

    private static void addMilli(CsvTable<FoundBeat> table, String name, int decimals, Measure inMicro) {
        table.optional(
                name,
                decimals,
                beat -> beat.waves().get(inMicro).stream()
                        .map(micro -> micro / 1e3)
                        .findAny());
    }

    private static CsvTable<Episode> episodesTable() {
        return new CsvTable<Episode>()
                .text("kind", episode -> episode.kind().name().toLowerCase(Locale.ROOT))
                .number("start_s", 3, Episode::startSeconds)
                .number("end_s", 3, Episode::endSeconds);
    }

    /** A row for each stretch of seconds in one state. */
    private static CsvTable<Map.Entry<Double, SignalState>> qualityTable(Findings findings) {
        return new CsvTable<Map.Entry<Double, SignalState>>()
                .text("state", state -> state.getValue().name().toLowerCase(Locale.ROOT))
                .number("start_s", 3, Map.Entry::getKey)
                .number(
                        "end_s",
                        3,
                        state -> Objects.requireNonNullElse(
                                findings.states().higherKey(state.getKey()), findings.seconds()));
    }

    private static CsvTable<HrvSpan> hrvTable() {
        CsvTable<HrvSpan> table = new CsvTable<HrvSpan>()
                .number("start_s", 0, HrvSpan::startSeconds)
                .number("end_s", 0, HrvSpan::endSeconds)
                .number("nn_count", 0, HrvSpan::nnCount);
        for (HrvFigure figure : HrvFigure.values()) {
            table.optional(figure.key(), 2, span -> {
                Double value = span.figures().get(figure);
                return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
            });
        }
        return table.text("absent_reason", HrvSpan::absentReason);
    }

    private static ObjectNode summary(Findings findings) {
        ObjectNode summary = new ObjectMapper().createObjectNode();
        summary.put("duration_s", findings.seconds());
        summary.put("beats", findings.beats().size());
        ObjectNode classes = summary.putObject("classes");
        for (BeatClass beatClass : BeatClass.values()) {
            classes.put(
                    beatClass.name(),
                    findings.beats().stream()
                            .filter(beat -> beat.beatClass() == beatClass)
                            .count());
        }
        HrvSpan whole = HrvSpan.ofWhole(findings.seconds(), findings.beats(), findings.windows());
        ObjectNode hrv = summary.putObject("hrv").put("nn_count", whole.nnCount());
        for (HrvFigure figure : HrvFigure.values()) {
            Double value = whole.figures().get(figure);
            hrv.put(
                    figure.key(),
                    value == null ? null : CsvTable.rounded(value, 2).doubleValue());
        }
        if (!whole.absentReason().isEmpty()) {
            hrv.put("absent_reason", whole.absentReason());
        }
        findings.warnings().forEach(summary.putArray("warnings")::add);
        return summary;
    }
}
