package dev.beatwire.analysis.recording;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;

/** The files of {@code beatwire analyze}. */
public final class FindingsFiles {
    private FindingsFiles() {}

    public static void write(Findings findings, Path folder) throws IOException {
        Files.createDirectories(folder);
        beatsTable().write(folder.resolve("beats.csv"), findings.beats());
        hrvTable().write(folder.resolve("hrv.csv"), findings.windows());
        Files.writeString(folder.resolve("summary.json"), summary(findings).toPrettyString() + "\n");
    }

    private static CsvTable<FoundBeat> beatsTable() {
        return new CsvTable<FoundBeat>()
                .number("time_s", 4, FoundBeat::timeSeconds)
                .text("class", beat -> beat.beatClass().name())
                .optional("rr_ms", 1, FoundBeat::rrMillis)
                .text("nn", beat -> beat.nn() ? "1" : "0");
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
