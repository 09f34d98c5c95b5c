package dev.beatwire.analysis.score;

import dev.beatwire.analysis.recording.Settings;
import dev.beatwire.dsp.rhythm.EpisodeKind;
import dev.beatwire.formats.recording.Recordings;
import dev.beatwire.formats.signal.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Scores the annotated records of a folder. */
public final class Evaluation {
    /** The half of the MIT-BIH Arrhythmia Database that de Chazal et al. set aside for testing. */
    public static final Set<String> DS2 = Set.of(
            "100 103 105 111 113 117 121 123 200 202 210 212 213 214 219 221 222 228 231 232 233 234".split(" "));

    private final Map<String, RecordScore> records = Collections.synchronizedMap(new TreeMap<>());

    /** The headers in the folder that have an annotation file of a known kind beside them, by name. */
    public static List<Path> annotatedRecords(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(folder, "no such folder");
        }
        try (Stream<Path> files = Files.list(folder)) {
            List<Path> headers = files.filter(file -> file.toString().endsWith(".hea"))
                    .filter(file -> RecordScore.has(file, RecordScore.BEAT_LABELS)
                            || RecordScore.WAVE_LABELS.stream().anyMatch(extension -> RecordScore.has(file, extension)))
                    .sorted()
                    .toList();
            if (headers.isEmpty()) {
                throw new BadInputException(
                        folder, "holds no annotated record, that is a .hea with a .atr, .q1c or .ii");
            }
            return headers;
        }
    }

    /** Analyses and scores one record. Several threads may call this at once. */
    public void add(Path header, Settings settings) throws IOException {
        RecordScore score = RecordScore.of(header, settings);
        records.put(Recordings.nameOf(header).orElseThrow(), score);
    }

    /** The same scores, for the chosen records alone. */
    public Evaluation only(Predicate<String> chosen) {
        Evaluation part = new Evaluation();
        records.keySet().stream().filter(chosen).forEach(name -> part.records.put(name, records.get(name)));
        return part;
    }

    public BeatScore beats() {
        return BeatScore.gross(records.values().stream()
                .flatMap(score -> score.beats().stream())
                .toList());
    }

    public EpisodeScore episodes(EpisodeKind kind) {
        return records.values().stream()
                .map(score -> score.episodes().getOrDefault(kind, EpisodeScore.NONE))
                .reduce(EpisodeScore.NONE, EpisodeScore::plus);
    }

    public Optional<WaveScore> waves() {
        List<WaveScore> scores = records.values().stream()
                .flatMap(score -> score.waves().stream())
                .toList();
        return scores.isEmpty() ? Optional.empty() : Optional.of(WaveScore.gross(scores));
    }

    Map<String, RecordScore> records() {
        return records;
    }

    public String table() {
        return ScoreTables.of(this);
    }
}
