package dev.beatwire.tests.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.beatwire.analysis.cycle.Cycle;
import dev.beatwire.analysis.cycle.Folding;
import dev.beatwire.analysis.cycle.Knot;
import dev.beatwire.analysis.cycle.Zoning;
import dev.beatwire.analysis.cyclic.CyclicStudy;
import dev.beatwire.analysis.study.Outcome;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.formats.signal.BadInputException;
import dev.beatwire.hal.patient.Heartbeat;
import dev.beatwire.hal.patient.Patient;
import dev.beatwire.hal.patient.SinusRhythm;
import dev.beatwire.tests.support.Bench;
import dev.beatwire.tests.support.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CyclicStudyTest {
    private static final Bench RESTING = Bench.of(new Patient().rhythm(SinusRhythm.resting(72, 0)), 250, 120);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"bidmc01, 30, 5", "bidmc02, 20, 4", "bidmc03, 10, 3"})
    void shouldCutThePhaseVarianceOfARealEcgAndPulseWave(String record, double ecg, double pulse) throws IOException {
        Subject subject = Subject.of(Needs.data("bidmc").resolve(record + ".hea"));
        JsonNode json = new CyclicStudy(null, List.of("PLETH"), OptionalDouble.empty())
                .of(subject, share -> {})
                .json();
        assertThat(json.get("variance_ratio").asDouble()).isGreaterThan(ecg);
        assertThat(json.at("/channels/1/variance_ratio").asDouble()).isGreaterThan(pulse);
    }

    @Test
    void shouldFoldChannelsOfOtherRatesOnTheEcgsRhythm() throws IOException {
        Random random = new Random(1);
        JsonNode json = study(MadeRecording.of(RESTING)
                        .with("Pulse", 64, time -> bump(sinceBeat(time) - 0.25, 0.08))
                        .with("Sound", 2000, time -> bump(sinceBeat(time) - 0.1, 0.02) * random.nextGaussian())
                        .with("Unrelated", 100, time -> random.nextGaussian())
                        .with("Flat", 100, time -> 1)
                        .with("Off", 100, time -> Double.NaN))
                .json();

        assertThat(peakMillis(json.at("/channels/1/rhythm_function"), "mean")).isCloseTo(250, within(10.0));
        assertThat(json.at("/channels/1/variance_ratio").asDouble()).isGreaterThan(10);
        assertThat(peakMillis(json.at("/channels/2/rhythm_function"), "variance"))
                .isCloseTo(100, within(12.0));
        assertThat(json.at("/channels/3/variance_ratio").asDouble()).isCloseTo(1, within(0.05));
        assertThat(json.at("/channels/4/absent_reason").asText()).contains("flat");
        assertThat(json.at("/channels/5/absent_reason").asText()).contains("too few samples");
    }

    @Test
    void shouldFindNoGainWhereThePeriodIsFixed() throws IOException {
        Random random = new Random(1);
        JsonNode json = study(new MadeRecording(120)
                        .with(
                                "ECG",
                                250,
                                time -> bump(time % 0.8 - 0.3, 0.015)
                                        + 0.15 * bump(time % 0.8 - 0.14, 0.025)
                                        + 0.3 * bump(time % 0.8 - 0.55, 0.05)
                                        + 0.02 * random.nextGaussian()))
                .json();
        assertThat(json.get("period_ms").asDouble()).isCloseTo(800, within(0.05));
        assertThat(json.get("variance_ratio").asDouble()).isBetween(0.6, 1.1);
    }

    @Test
    void shouldKeepToOneWaveWhereTheMarkMovesFromRToS() throws IOException {
        Subject subject = new MadeRecording(160)
                .with(
                        "ECG",
                        250,
                        time -> (time < 100 ? 1 : 0.6) * bump(time % 0.8 - 0.3, 0.012)
                                - (time < 100 ? 0.6 : 1) * bump(time % 0.8 - 0.335, 0.012)
                                + 0.15 * bump(time % 0.8 - 0.14, 0.025)
                                + 0.3 * bump(time % 0.8 - 0.55, 0.05))
                .subject();
        assertThat(subject.findings().beats()).anyMatch(beat -> beat.timeSeconds() % 0.8 > 0.325);
        List<Cycle> cycles = Zoning.of(subject.findings(), 0, 160).stream()
                .map(Zoning.Zoned::cycle)
                .toList();
        assertThat(cycles).hasSizeGreaterThan(190).allMatch(cycle -> Math.abs(cycle.at(Knot.R) % 0.8 - 0.3) < 0.005);
    }

    @Test
    void shouldGiveAReasonInPlaceOfANumber() throws IOException {
        Random random = new Random(1);
        Map<String, MadeRecording> records = Map.of(
                "too short",
                MadeRecording.of(Bench.of(new Patient(), 250, 10)),
                "too (noisy|few beats)",
                new MadeRecording(120).with("ECG", 250, time -> random.nextGaussian()),
                "too irregular",
                MadeRecording.of(Bench.of(new Patient().rhythm(SinusRhythm.resting(72, 1)), 250, 120)));
        for (Map.Entry<String, MadeRecording> record : records.entrySet()) {
            JsonNode json = study(record.getValue()).json();
            assertThat(json.path("absent_reason").asText()).containsPattern("^" + record.getKey());
            assertThat(json.get("variance_ratio").isNull()).isTrue();
        }
    }

    @Test
    void shouldWriteASelfContainedPageInWhichALabelStaysText() throws IOException {
        study(MadeRecording.of(RESTING).with("=<b>x</b>", 64, this::sinceBeat)).write(folder);

        assertThat(folder.resolve("cyclic.html"))
                .content()
                .contains("&lt;b&gt;x")
                .doesNotContain("<b>x", "<script", "NaN", "src=\"http");
        assertThat(Files.readAllLines(folder.resolve("cyclic-phases.csv"))).hasSize(1 + 4 * Folding.POINTS);
        assertThat(folder.resolve("cyclic-phases.csv")).content().doesNotContain("<b>");
    }

    @Test
    void shouldRemoveOnlyItsOwnTablesOfAnEarlierRun() throws IOException {
        Files.writeString(folder.resolve("cyclic-notes.csv"), "mine");
        study(MadeRecording.of(RESTING)).write(folder);
        study(MadeRecording.of(Bench.of(new Patient(), 250, 10))).write(folder);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("cyclic.html", "cyclic.json", "cyclic-notes.csv");
    }

    @Test
    void shouldRefuseARebuiltEcg() {
        assertThatThrownBy(() ->
                        new MadeRecording(5).with("ECG rebuilt", 250, time -> 0).subject())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("was rebuilt from a feed");
    }

    private static Outcome study(MadeRecording recording) throws IOException {
        return CyclicStudy.USUAL.of(recording.subject(), share -> {});
    }

    private double sinceBeat(double time) {
        double since = time;
        for (Heartbeat beat : RESTING.truth()) {
            since = beat.timeSeconds() <= time ? time - beat.timeSeconds() : since;
        }
        return since;
    }

    private static double bump(double offset, double width) {
        return Math.exp(-offset * offset / (width * width));
    }

    private static double peakMillis(JsonNode folded, String cycle) {
        int peak = IntStream.range(0, Folding.POINTS)
                .boxed()
                .max(Comparator.comparingDouble(
                        point -> folded.get(cycle).get(point).asDouble()))
                .orElseThrow();
        return folded.get("phase_ms").get(peak).asDouble();
    }
}
