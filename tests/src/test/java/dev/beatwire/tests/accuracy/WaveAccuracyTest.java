package dev.beatwire.tests.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beatwire.analysis.recording.FoundWaves;
import dev.beatwire.analysis.score.WaveScore;
import dev.beatwire.analysis.score.WaveScore.Bound;
import dev.beatwire.dsp.wave.Corpus;
import dev.beatwire.dsp.wave.Lead;
import dev.beatwire.dsp.wave.Measure;
import dev.beatwire.dsp.wave.StBench;
import dev.beatwire.dsp.wave.WaveFigures;
import dev.beatwire.hal.patient.BeatModel;
import dev.beatwire.hal.patient.Heartbeat;
import dev.beatwire.hal.patient.Patient;
import dev.beatwire.hal.patient.SinusRhythm;
import dev.beatwire.tests.support.Bench;
import dev.beatwire.tests.support.Needs;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Floors against regression. The models were fitted on qtdb, ludb and chapman; docs/waves.md has held-out figures. */
class WaveAccuracyTest {
    private static final Map<Bound, Double> LARGEST_SD_MILLIS = Map.of(
            Bound.P_ONSET, 18.0, Bound.P_END, 16.0, Bound.QRS_ONSET, 10.0, Bound.QRS_END, 12.0, Bound.T_END, 28.0);
    private static final List<Measure> INTERVALS = List.of(Measure.PR_MICROS, Measure.QRS_MICROS, Measure.QT_MICROS);

    @ParameterizedTest
    @CsvSource({"qtdb, 0, q1c", "ludb, ii, ii"})
    void shouldPlaceBoundsWhereCardiologistsDo(String folder, String channel, String extension) {
        WaveScore score = WaveFigures.shippedBounds(folder, channel, extension);
        LARGEST_SD_MILLIS.forEach((bound, largest) -> {
            assertThat(score.foundPercent(bound).orElseThrow())
                    .as(score.table())
                    .isGreaterThan(95);
            assertThat(score.sdMillis(bound).orElseThrow()).as(score.table()).isLessThan(largest);
            assertThat(score.meanMillis(bound).orElseThrow()).as(score.table()).isBetween(-4.0, 4.0);
        });
    }

    @Test
    void shouldFindPInSinusRhythmAndNotInFibrillation() {
        assertThat(percentWithP(Corpus.sinus("chapman").subList(0, 150))).isGreaterThan(93);
        assertThat(percentWithP(Corpus.fibrillating("chapman"))).isLessThan(12);
    }

    @Test
    void shouldFindNoPInTheFibrillationOfRecordsNeverFittedOn() {
        Path mitdb = Needs.data("mitdb");
        assertThat(percentWithP(List.of(mitdb.resolve("210.hea"), mitdb.resolve("221.hea"))))
                .isLessThan(12);
    }

    @ParameterizedTest
    @EnumSource(names = {"HALF_SINE", "POLYLINE"})
    void shouldFindPBeforeSinusBeatsAndNoneBeforeVentricularOnes(BeatModel model) {
        Bench bench = Bench.of(new Patient().model(model).rhythm(SinusRhythm.resting(72, 0.2)), 360, 300);
        double[] marks =
                bench.truth().stream().mapToDouble(Heartbeat::timeSeconds).toArray();
        List<FoundWaves> beats = new Lead(360, bench.microvolts(), marks).waves();
        Map<Heartbeat.Origin, List<FoundWaves>> byOrigin = IntStream.range(0, marks.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> bench.truth().get(i).origin(), Collectors.mapping(beats::get, Collectors.toList())));
        assertThat(WaveFigures.percentWith(Measure.P_MICROVOLTS, byOrigin.get(Heartbeat.Origin.SINUS)))
                .isGreaterThan(98);
        assertThat(WaveFigures.percentWith(Measure.P_MICROVOLTS, byOrigin.get(Heartbeat.Origin.VENTRICULAR)))
                .isLessThan(5);
    }

    @Test
    void shouldLeaveAFlatTAbsent() {
        Bench bench = Bench.of(new Patient().tScale(0).rhythm(SinusRhythm.resting(72, 0)), 360, 120);
        List<FoundWaves> beats = Lead.detected(360, bench.microvolts()).waves();
        assertThat(WaveFigures.percentWith(Measure.QT_MICROS, beats)).isLessThan(5);
        assertThat(WaveFigures.percentWith(Measure.ST_MICROVOLTS, beats)).isGreaterThan(98);
    }

    /** Breathing is at 18 a minute, so 36, 54, 72 and 90 are locked to it. */
    @ParameterizedTest
    @ValueSource(ints = {36, 45, 54, 72, 90, 150})
    void shouldMeasureStWithin15MicrovoltsUnderWander(int beatsPerMinute) {
        assertThat(StBench.worstErrorMicrovolts(BeatModel.HALF_SINE, beatsPerMinute))
                .isBetween(-15.0, 15.0);
        assertThat(StBench.worstErrorMicrovolts(BeatModel.POLYLINE, beatsPerMinute))
                .isBetween(-15.0, 15.0);
    }

    @ParameterizedTest
    @CsvSource({"500, -1, 0.5", "250, 1, 3", "257, 1, 3", "360, 1, 3"})
    void shouldGiveTheSameIntervalsAtAnyPolarityAndRate(int rateHz, int sign, double meanChangeMillis) {
        DoubleStream.Builder changes = DoubleStream.builder();
        for (Path header : Corpus.headers("ludb").subList(0, 30)) {
            Lead lead = Lead.read(header, "ii");
            int[] changed = Arrays.stream(Lead.samples(header, "ii", rateHz))
                    .map(value -> sign * value)
                    .toArray();
            List<FoundWaves> before = lead.waves();
            List<FoundWaves> after = new Lead(rateHz, changed, lead.beatSeconds()).waves();
            for (int i = 0; i < before.size(); i++) {
                for (Measure interval : INTERVALS) {
                    changes.add(after.get(i).get(interval).orElse(Double.NaN)
                            - before.get(i).get(interval).orElse(Double.NaN));
                }
            }
        }
        double[] millis = changes.build()
                .filter(Double::isFinite)
                .map(micros -> Math.abs(micros) / 1000)
                .toArray();
        assertThat(millis).hasSizeGreaterThan(800);
        assertThat(Arrays.stream(millis).average().orElseThrow()).isLessThan(meanChangeMillis);
    }

    private static double percentWithP(List<Path> headers) {
        return WaveFigures.percentWith(
                Measure.P_MICROVOLTS,
                headers.stream()
                        .flatMap(header -> Lead.read(header, "0").waves().stream())
                        .toList());
    }
}
