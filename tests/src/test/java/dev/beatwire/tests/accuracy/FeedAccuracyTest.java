package dev.beatwire.tests.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.beatwire.device.config.FeedSettings;
import dev.beatwire.device.recorder.FileRecorder;
import dev.beatwire.dsp.wave.Measure;
import dev.beatwire.hal.patient.Patient;
import dev.beatwire.hal.patient.Rhythm;
import dev.beatwire.transport.wire.FeedFile;
import dev.beatwire.transport.wire.FeedLevel;
import dev.beatwire.transport.wire.FeedMessage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FeedAccuracyTest {
    @TempDir
    Path folder;

    @Test
    void shouldRebuildMitdbFromSixtyBitsASecond() throws IOException {
        FeedFigures figures = figures(FeedLevel.MORPHOLOGY);
        assertThat(figures.meanBitsPerSecond()).isLessThanOrEqualTo(60);
        assertThat(FeedFigures.median(figures.prdnPercent)).isLessThanOrEqualTo(15);
        assertThat(Collections.max(figures.prdnPercent)).isLessThanOrEqualTo(30);
        assertThat(figures.beats.sensitivityPercent().orElseThrow()).isGreaterThan(99.5);
        assertThat(figures.beats.predictivityPercent().orElseThrow()).isGreaterThan(99.5);
        assertThat(FeedFigures.median(figures.differences.get(Measure.QRS_MICROS)))
                .isLessThan(10_000);
        assertThat(FeedFigures.median(figures.differences.get(Measure.QT_MICROS)))
                .isLessThan(15_000);
        assertThat(FeedFigures.median(figures.differences.get(Measure.ST_MICROVOLTS)))
                .isLessThan(25);
    }

    @Test
    void shouldCarryEveryIntervalInSixteenBitsASecond() throws IOException {
        FeedFigures figures = figures(FeedLevel.RHYTHM);
        assertThat(figures.meanBitsPerSecond()).isLessThanOrEqualTo(16);
        assertThat(figures.worstRrMillis).isLessThan(1);
    }

    @Test
    void shouldCarrySpectraInFourBitsASecond() throws IOException {
        assertThat(figures(FeedLevel.SPECTRUM).meanBitsPerSecond()).isLessThanOrEqualTo(4);
    }

    @Test
    void shouldFindThePublishedRhythmsCycle() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        FileRecorder.encode(
                new Patient().rhythm(Rhythm.published()).seconds(3001).record(250, beat -> {}),
                FeedSettings.DEFAULT,
                FeedFile.writingTo(file));
        List<FeedMessage.Cycle> cycles = FeedFile.read(file.toByteArray(), Assertions::fail).stream()
                .flatMap(message -> message.hrv().flatMap(FeedMessage.Hrv::spectrum).stream())
                .map(FeedMessage.Spectrum::cycle)
                .toList();
        assertThat(cycles).hasSize(10).allMatch(cycle -> cycle.beats() == 16);
        assertThat(cycles.stream()
                        .mapToDouble(FeedMessage.Cycle::powerMs2)
                        .average()
                        .orElseThrow())
                .isCloseTo(800, withinPercentage(15));
    }

    private FeedFigures figures(FeedLevel level) throws IOException {
        FeedFigures figures = new FeedFigures(
                level, FeedSettings.DEFAULT.boundPercent(), FeedSettings.DEFAULT.capBitsPerSecond(), folder);
        System.out.println(level.label() + ": " + figures);
        return figures;
    }
}
