package dev.beatwire.analysis.score;

import dev.beatwire.analysis.recording.Findings;
import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.formats.recording.Recordings;
import dev.beatwire.formats.signal.BadInputException;
import dev.beatwire.formats.signal.Signal;
import dev.beatwire.formats.wfdb.Annotation;
import dev.beatwire.formats.wfdb.WfdbAnnotations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Scores the annotated records of a folder. */
public final class Evaluation {
    private static final String ROW = "%-18s %8s %7s %7s %7s %7s %7s %7s%n";

    private final Map<String, BeatScore> scores = new TreeMap<>();

    /** The headers in the folder that have a {@code .atr} file beside them, by name. */
    public static List<Path> annotatedRecords(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(folder, "no such folder");
        }
        try (Stream<Path> files = Files.list(folder)) {
            List<Path> headers = files.filter(file ->
                            file.toString().endsWith(".hea") && Files.exists(WfdbAnnotations.fileOf(file, "atr")))
                    .sorted()
                    .toList();
            if (headers.isEmpty()) {
                throw new BadInputException(folder, "holds no annotated record, that is a .hea with a .atr");
            }
            return headers;
        }
    }

    /** Analyses and scores one record. Several threads may call this at once. */
    public void add(Path header, @Nullable String channel, Mains mains) throws IOException {
        List<Annotation> labels = WfdbAnnotations.read(header, "atr");
        try (Signal signal = Recordings.open(header, channel)) {
            Findings findings = Findings.of(signal, mains);
            if (!findings.warnings().isEmpty()) {
                throw new BadInputException(
                        header, "not scored: " + findings.warnings().get(0));
            }
            BeatScore score = BeatScore.of(labels, findings.beats());
            synchronized (scores) {
                scores.put(Recordings.nameOf(header).orElseThrow(), score);
            }
        }
    }

    public BeatScore gross() {
        return BeatScore.gross(scores.values());
    }

    public String table() {
        StringBuilder table = new StringBuilder(
                String.format(ROW, "record", "beats", "missed", "false", "Se_pct", "+P_pct", "F1_pct", "p95_ms"));
        scores.forEach((name, score) -> table.append(row(name, score)));
        BeatScore gross = gross();
        return table + row("gross", gross) + row("gross_from_5_min", gross.fromMinuteFive());
    }

    private static String row(String name, BeatScore score) {
        Tally beats = score.beats();
        return String.format(
                ROW,
                name,
                beats.reference(),
                beats.misses(),
                beats.falseCalls(),
                cell(beats.sensitivityPercent(), "%.2f"),
                cell(beats.predictivityPercent(), "%.2f"),
                cell(beats.f1Percent(), "%.2f"),
                cell(score.timingP95Millis(), "%.1f"));
    }

    private static String cell(OptionalDouble value, String format) {
        return value.isPresent() ? String.format(Locale.ROOT, format, value.getAsDouble()) : "-";
    }
}
