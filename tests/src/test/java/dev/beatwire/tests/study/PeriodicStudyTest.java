package dev.beatwire.tests.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.beatwire.analysis.periodic.PeriodicStudy;
import dev.beatwire.analysis.study.Outcome;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.formats.recording.Recordings;
import dev.beatwire.formats.signal.Input;
import dev.beatwire.formats.signal.ReadOptions;
import dev.beatwire.formats.signal.Signal;
import dev.beatwire.formats.wfdb.WfdbWriter;
import dev.beatwire.hal.patient.Heartbeat;
import dev.beatwire.hal.patient.Patient;
import dev.beatwire.hal.patient.SinusRhythm;
import dev.beatwire.hal.patient.SixSegmentDay;
import dev.beatwire.tests.support.Bench;
import dev.beatwire.tests.support.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PeriodicStudyTest {
    @TempDir
    Path folder;

    @Test
    void shouldFindTheSixPeriodsOfTheDay() throws IOException {
        Subject day = subject("day", Bench.of(new Patient().rhythm(new SixSegmentDay(720, 0.2, 0)), 250, 720));
        JsonNode json = study(day).json();

        assertThat(each(json, "period_s"))
                .containsExactly(new double[] {1.02, 0.98, 1.06, 1.17, 1.00, 1.10}, within(0.002));
        assertThat(each(json, "end_s")).containsExactly(new double[] {120, 240, 360, 480, 600, 720}, within(4.0));
        assertThat(json.get("periods_by_search").asInt()).isEqualTo(6);
        for (String mode : List.of("/fixed", "/resampled")) {
            assertThat(json.at(mode + "/method_difference").asDouble()).isBetween(1e-9, 0.02);
            assertThat(json.at(mode + "/periodic_mean_segments").asInt()).isEqualTo(6);
        }
        assertThat(json.at("/fixed/f_mv2").asDouble())
                .isGreaterThan(3 * json.at("/resampled/f_mv2").asDouble());
    }

    @Test
    void shouldTakeThePeriodFromTheRPeaksWhereTheRhythmJitters() throws IOException {
        Patient uneven = new Patient().rhythm(new SinusRhythm(60, 0, 0, 40, 0));
        JsonNode detail =
                study(subject("uneven", Bench.of(uneven, 250, 150))).json().get("detail");

        assertThat(detail.get("period_source").asText()).isEqualTo("r_peaks");
        assertThat(detail.get("period_s").asDouble()).isCloseTo(1, within(0.015));
    }

    @Test
    void shouldGiveTheSamePeriodAndFeatureAtLowAndHighRates() throws IOException {
        JsonNode low = study(subject("low", steady(125, 80))).json();
        JsonNode high = study(subject("high", steady(2000, 80))).json();

        assertThat(each(low, "period_s")).containsExactly(each(high, "period_s"), within(0.001));
        assertThat(low.at("/fixed/f_mv2").asDouble())
                .isCloseTo(high.at("/fixed/f_mv2").asDouble(), withinPercentage(15));
    }

    @Test
    void shouldEndASegmentAtAGapAndAccountForEverySecond() throws IOException {
        Bench bench = steady(250, 480);
        Arrays.fill(bench.microvolts(), 100 * 250, 105 * 250, Signal.MISSING);
        JsonNode json = study(subject("gap", bench)).json();

        assertThat(each(json, "cycles")).hasSize(3);
        assertThat(Arrays.stream(each(json, "cycles"))).allMatch(cycles -> cycles >= 60 && cycles <= 300);
        assertThat(each(json, "end_s")[0]).isLessThan(100);
        assertThat(each(json, "start_s")[1]).isGreaterThan(105);
        assertThat(json.get("studied_s").asDouble()
                        + items(json.get("omitted"))
                                .mapToDouble(JsonNode::asDouble)
                                .sum())
                .isCloseTo(480, within(0.05));
    }

    @Test
    void shouldSetTwoRecordsSideBySideAndKeepTheirNamesText() throws IOException {
        Subject first = subject("first", steady(250, 80));
        Bench doubled = steady(250, 80);
        Arrays.setAll(doubled.microvolts(), n -> 2 * doubled.microvolts()[n]);
        Subject read = subject("second", doubled);
        Subject second =
                new Subject(read.file(), "<b>x", read.recording(), 0, read.mains(), read.findings(), List.of());

        Outcome outcome = PeriodicStudy.DEFAULT.beside(second).of(first, share -> {});

        assertThat(outcome.json().at("/against/fixed/f_ratio").asDouble()).isCloseTo(4, within(0.05));
        assertThat(Files.readString(outcome.write(folder)))
                .contains("&lt;b&gt;x")
                .doesNotContain("<b>x", "NaN");
        assertThat(Files.readAllLines(folder.resolve("periodic-components.csv")))
                .hasSize(1 + 20 * 256);
        assertThat(Files.readAllLines(folder.resolve("periodic-against-segments.csv")))
                .hasSize(2);
        assertThat(Files.readAllLines(folder.resolve("periodic-against-g.csv"))).hasSize(1 + 20);
    }

    @Test
    void shouldKeepItsOwnResultWhereTheOtherRecordHasNone() throws IOException {
        JsonNode json = PeriodicStudy.DEFAULT
                .beside(subject("brief", steady(250, 10)))
                .of(subject("first", steady(250, 80)), share -> {})
                .json();

        assertThat(json.at("/fixed/f_mv2").asDouble()).isPositive();
        assertThat(json.at("/against/absent_reason").asText()).contains("too short");
        assertThat(json.at("/against/fixed/f_ratio").isNull()).isTrue();
    }

    @Test
    void shouldShowTheChosenSegmentAndRefuseWhatCannotBe() throws IOException {
        Subject subject = subject("two", steady(250, 330));

        assertThat(new PeriodicStudy(0.05, 2, 1, null)
                        .of(subject, share -> {})
                        .json()
                        .at("/detail/segment")
                        .asInt())
                .isEqualTo(2);
        assertThatThrownBy(() -> new PeriodicStudy(0.05, 3, 1, null).of(subject, share -> {}))
                .hasMessageContaining("has 2 segments, so there is no segment 3");
        assertThatThrownBy(() -> new PeriodicStudy(Double.NaN, null, 1, null))
                .hasMessage("pf must be from 0.001 to 0.2");
        assertThatThrownBy(() -> new PeriodicStudy(0.01, 0, 1, null)).hasMessage("segment must be 1 or more");
    }

    @Test
    void shouldGiveAReasonForAShortFlatOrEctopicRecord() throws IOException {
        Patient ectopic = new Patient().rhythm(SinusRhythm.resting(70, 0.2));

        assertThat(reason(subject("short", steady(250, 30)))).contains("too short");
        assertThat(reason(subject("flat", new Bench(250, new int[250 * 120], List.of()))))
                .contains("no heartbeat");
        assertThat(reason(subject("ectopic", Bench.of(ectopic, 250, 150)))).contains("ectopic");
    }

    @Test
    void shouldGiveAReasonWhereNoiseOutweighsTheBeatsOrTheRateNeverSettles() throws IOException {
        Bench noisy = steady(500, 90);
        Random random = new Random(1);
        Arrays.setAll(noisy.microvolts(), n -> noisy.microvolts()[n] + (int) (250 * random.nextGaussian()));
        Patient racing = new Patient()
                .rhythm((previous, any) -> new Heartbeat(
                        previous.timeSeconds() + 1.2 - 0.01 * previous.timeSeconds(), Heartbeat.Origin.SINUS));
        assertThat(reason(subject("noisy", noisy))).contains("more noise than ECG");
        assertThat(reason(subject("racing", Bench.of(racing, 250, 75)))).contains("irregular", "no run of beats");
    }

    @Test
    void shouldGiveAReasonForRealFibrillationAndRealNoise() throws IOException {
        Path noise = Needs.data("nstdb").resolve("em.hea");
        Input input = Recordings.read(noise, ReadOptions.NONE);

        assertThat(reason(Subject.of(Needs.data("mitdb").resolve("210.hea")))).contains("fibrillation");
        assertThat(reason(Subject.of(noise, "em", input, "0", Mains.BOTH, share -> {})))
                .contains("noise");
    }

    private String reason(Subject subject) throws IOException {
        Outcome outcome = study(subject);
        assertThat(outcome.json().get("fixed").isNull()).isTrue();
        assertThat(Files.readString(outcome.write(folder)))
                .contains("No result")
                .doesNotContain("NaN");
        return outcome.absentReason().orElseThrow();
    }

    private static Bench steady(int rateHz, double seconds) {
        return Bench.of(new Patient().rhythm(SinusRhythm.resting(61, 0).varying(0.2)), rateHz, seconds);
    }

    private Subject subject(String name, Bench bench) throws IOException {
        Path header = folder.resolve(name + ".hea");
        WfdbWriter.write(bench.signal(), "ECG", header);
        return Subject.of(header);
    }

    private static Outcome study(Subject subject) throws IOException {
        return PeriodicStudy.DEFAULT.of(subject, share -> {});
    }

    private static double[] each(JsonNode json, String field) {
        return items(json.get("segments"))
                .mapToDouble(item -> item.get(field).asDouble())
                .toArray();
    }

    private static Stream<JsonNode> items(JsonNode node) {
        return StreamSupport.stream(node.spliterator(), false);
    }
}
