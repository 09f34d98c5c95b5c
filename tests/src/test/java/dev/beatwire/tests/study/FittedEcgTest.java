package dev.beatwire.tests.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.beatwire.analysis.cycle.DeepTier;
import dev.beatwire.analysis.cycle.Ensemble;
import dev.beatwire.analysis.cycle.Knot;
import dev.beatwire.analysis.cycle.RhythmFunction;
import dev.beatwire.analysis.fitted.Mismatch;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.hal.patient.Patient;
import dev.beatwire.tests.support.Bench;
import dev.beatwire.tests.support.Needs;
import dev.beatwire.tests.support.Program;
import dev.beatwire.transport.wire.FeedFile;
import dev.beatwire.transport.wire.FeedMessage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FittedEcgTest {
    @TempDir
    Path folder;

    @Test
    void shouldDrawARecordsCyclesAndRhythmAndFeedTheEmulatedChip() throws Exception {
        Path record = Needs.data("mitdb").resolve("112.hea");
        run("simulate", "--like", record, "--out", "twin", "--seconds", 1200);

        DeepTier real = DeepTier.of(Subject.of(record));
        DeepTier twin = DeepTier.of(Subject.of(folder.resolve("twin.hea")));
        Mismatch mismatch = new Mismatch(real.ecg(), twin.ecg());
        assertThat(mismatch.meanPercent()).isLessThan(10);
        assertThat(mismatch.variancePercent()).isLessThan(10);
        assertThat(intervals(twin).getMean()).isCloseTo(intervals(real).getMean(), withinPercentage(1));
        assertThat(intervals(twin).getStandardDeviation())
                .isCloseTo(intervals(real).getStandardDeviation(), withinPercentage(10));

        Files.writeString(folder.resolve("recorder.conf"), """
                recorder.id = twin
                mqtt.url = tcp://127.0.0.1:1
                source = file
                source.file = twin.hea
                source.duration_s = 60
                """);
        try (Program recorder = new Program(
                folder,
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-jar",
                Needs.ROOT.resolve("device/target/beatwire-recorder.jar"),
                "dry-run",
                "--config",
                "recorder.conf",
                "--out",
                "twin.bwf")) {
            assertThat(recorder.awaitExit()).as(recorder.output()).isZero();
        }
        long drawn = Files.readAllLines(folder.resolve("twin.beats.csv")).stream()
                .skip(1)
                .filter(line -> Double.parseDouble(line.substring(0, line.indexOf(','))) < 60)
                .count();
        assertThat(FeedFile.read(Files.readAllBytes(folder.resolve("twin.bwf")), Assertions::fail))
                .flatMap(FeedMessage::beats)
                .hasSizeBetween((int) drawn - 1, (int) drawn);
    }

    @Test
    void shouldTellOnePatientsCyclesFromAnothers() throws Exception {
        Mismatch mismatch = new Mismatch(cycles(new Patient()), cycles(new Patient().rMicrovolts(1200)));
        assertThat(mismatch.meanPercent()).isCloseTo(20, within(2.0));
        assertThat(mismatch.variancePercent()).isGreaterThan(20);
    }

    private static Ensemble cycles(Patient patient) throws Exception {
        return DeepTier.of(MadeRecording.of(Bench.of(patient, 250, 120)).subject())
                .ecg();
    }

    private static SummaryStatistics intervals(DeepTier tier) {
        SummaryStatistics seconds = new SummaryStatistics();
        RhythmFunction rhythm = tier.rhythm();
        IntStream.range(0, rhythm.rows())
                .filter(rhythm::isFollowed)
                .forEach(row -> seconds.addValue(
                        rhythm.secondsOn(row, rhythm.cycles().get(row).at(Knot.R), 1)));
        return seconds;
    }

    private void run(Object... arguments) throws Exception {
        try (Program program = Program.beatwire(folder, arguments)) {
            assertThat(program.awaitExit()).as(program.output()).isZero();
        }
    }
}
