package dev.beatwire.tests.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beatwire.analysis.recording.Findings;
import dev.beatwire.analysis.recording.FoundBeat;
import dev.beatwire.analysis.recording.Settings;
import dev.beatwire.analysis.score.BeatScore;
import dev.beatwire.analysis.score.Evaluation;
import dev.beatwire.analysis.score.Prdn;
import dev.beatwire.analysis.score.Tally;
import dev.beatwire.center.rebuild.Reconstruction;
import dev.beatwire.device.config.FeedSettings;
import dev.beatwire.device.recorder.FileRecorder;
import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.dsp.rhythm.Limits;
import dev.beatwire.dsp.wave.Measure;
import dev.beatwire.formats.recording.Recordings;
import dev.beatwire.formats.signal.Annotation;
import dev.beatwire.formats.signal.Signal;
import dev.beatwire.tests.support.Needs;
import dev.beatwire.tests.training.Excerpt;
import dev.beatwire.transport.wire.FeedFile;
import dev.beatwire.transport.wire.FeedLevel;
import dev.beatwire.transport.wire.FeedMessage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Assertions;

/**
 * The feed's rate and error on mitdb, through the files that {@code encode} and {@code reconstruct} write.
 * {@code tests/tool tests.accuracy.FeedFigures} prints the table of docs/feed.md.
 */
final class FeedFigures {
    private static final List<Measure> MEASURES = List.of(Measure.QRS_MICROS, Measure.QT_MICROS, Measure.ST_MICROVOLTS);

    final List<Double> bitsPerSecond = new CopyOnWriteArrayList<>();
    final List<Double> prdnPercent = new CopyOnWriteArrayList<>();
    final Map<Measure, List<Double>> differences = new EnumMap<>(Measure.class);
    Tally beats = Tally.NONE;
    double worstRrMillis;

    FeedFigures(FeedLevel level, int boundPercent, int capBitsPerSecond, Path folder) throws IOException {
        FeedSettings settings =
                new FeedSettings(level, 30, boundPercent, capBitsPerSecond, false, Mains.BOTH, Limits.DEFAULT);
        Evaluation.annotatedRecords(Needs.data("mitdb")).parallelStream().forEach(header -> {
            try {
                measure(header, level, settings, Files.createDirectories(folder.resolve(header.getFileName())));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private void measure(Path header, FeedLevel level, FeedSettings settings, Path folder) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (Signal signal = Recordings.open(header, "0")) {
            FileRecorder.encode(signal, settings, FeedFile.writingTo(file));
        }
        Findings original = Findings.ofRecording(header, Settings.DEFAULT);
        bitsPerSecond.add(8 * file.size() / original.seconds());
        if (level == FeedLevel.RHYTHM) {
            compareIntervals(original, file.toByteArray());
        } else if (level == FeedLevel.MORPHOLOGY) {
            Path feed = Files.write(folder.resolve("r.bwf"), file.toByteArray());
            assertThat(Reconstruction.write(feed, Reconstruction.Format.WFDB, folder, "r"))
                    .isEmpty();
            int[] recorded = Excerpt.read(header, "0", List.of()).microvolts();
            int[] rebuilt =
                    Excerpt.read(folder.resolve("r.hea"), "0", List.of()).microvolts();
            assertThat(rebuilt).hasSameSizeAs(recorded);
            prdnPercent.add(Prdn.percent(recorded, rebuilt, 360));
            compareFindings(original, Findings.ofRecording(folder.resolve("r.hea"), Settings.DEFAULT));
        }
    }

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createDirectories(Needs.ROOT.resolve("tests/target/feed"));
        int bound = FeedSettings.DEFAULT.boundPercent();
        int cap = FeedSettings.DEFAULT.capBitsPerSecond();
        for (FeedLevel level : FeedLevel.values()) {
            System.out.println(level.label() + ": " + new FeedFigures(level, bound, cap, folder));
        }
        for (int[] point : new int[][] {{30, cap}, {20, cap}, {8, cap}, {4, 400}}) {
            System.out.println("bound " + point[0] + ", cap " + point[1] + ": "
                    + new FeedFigures(FeedLevel.MORPHOLOGY, point[0], point[1], folder));
        }
    }

    double meanBitsPerSecond() {
        return bitsPerSecond.stream().mapToDouble(rate -> rate).average().orElseThrow();
    }

    static double median(List<Double> values) {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }

    private synchronized void compareIntervals(Findings original, byte[] file) {
        List<FeedMessage.FeedBeat> sent = FeedFile.read(file, Assertions::fail).stream()
                .flatMap(message -> message.beats().stream())
                .toList();
        assertThat(sent).hasSameSizeAs(original.beats());
        for (int i = 0; i < sent.size(); i++) {
            assertThat(sent.get(i).beatClass())
                    .isEqualTo(original.beats().get(i).beatClass());
            worstRrMillis = Math.max(
                    worstRrMillis,
                    Math.abs(sent.get(i).rrMillis().orElse(0)
                            - original.beats().get(i).rrMillis().orElse(0)));
        }
    }

    private synchronized void compareFindings(Findings original, Findings rebuilt) {
        List<Annotation> reference = original.beats().stream()
                .map(beat -> new Annotation(beat.timeSeconds(), 'N', ""))
                .toList();
        beats = beats.plus(BeatScore.of(reference, rebuilt.beats()).beats());
        NavigableMap<Double, FoundBeat> byTime = new TreeMap<>();
        rebuilt.beats().forEach(beat -> byTime.put(beat.timeSeconds(), beat));
        for (FoundBeat beat : original.beats()) {
            for (FoundBeat twin : byTime.subMap(beat.timeSeconds() - 0.07, beat.timeSeconds() + 0.07)
                    .values()) {
                for (Measure measure : MEASURES) {
                    beat.waves()
                            .get(measure)
                            .ifPresent(mine -> twin.waves()
                                    .get(measure)
                                    .ifPresent(theirs -> differences
                                            .computeIfAbsent(measure, key -> new ArrayList<>())
                                            .add(Math.abs(mine - theirs))));
                }
            }
        }
    }

    @Override
    public String toString() {
        String rate = String.format(
                Locale.ROOT, "%.2f bit/s, at most %.1f", meanBitsPerSecond(), Collections.max(bitsPerSecond));
        return prdnPercent.isEmpty()
                ? rate
                : String.format(
                        Locale.ROOT,
                        "%s; PRDN median %.1f %%, worst %.1f %%; beats Se %.2f %%, +P %.2f %%; QRS %.1f ms, QT %.1f ms, ST %.0f uV",
                        rate,
                        median(prdnPercent),
                        Collections.max(prdnPercent),
                        beats.sensitivityPercent().orElseThrow(),
                        beats.predictivityPercent().orElseThrow(),
                        median(differences.get(Measure.QRS_MICROS)) / 1000,
                        median(differences.get(Measure.QT_MICROS)) / 1000,
                        median(differences.get(Measure.ST_MICROVOLTS)));
    }
}
