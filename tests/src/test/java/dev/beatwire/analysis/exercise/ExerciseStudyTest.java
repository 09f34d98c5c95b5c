package dev.beatwire.analysis.exercise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.beatwire.analysis.study.Outcome;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.formats.signal.Annotation;
import dev.beatwire.formats.signal.BadInputException;
import dev.beatwire.formats.wfdb.WfdbAnnotations;
import dev.beatwire.hal.patient.Interference;
import dev.beatwire.hal.patient.Patient;
import dev.beatwire.hal.patient.Scenario;
import dev.beatwire.tests.support.Needs;
import dev.beatwire.tests.support.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ExerciseStudyTest {
    private static final Trial TRIAL = Trial.ten(1).get(4);
    private static final ExerciseStudy MARKED = ExerciseStudy.marked(120, 240);

    @TempDir
    Path folder;

    @Test
    void shouldStudyAMarkedTestFromTheCommandLine() throws Exception {
        TRIAL.profile().write(Trial.RATE_HZ, folder.resolve("test.hea"));
        String command = "study exercise test.hea --load-start 120 --load-end 0:04:00 --stand 120 --out out";
        try (Program program = Program.beatwire(folder, (Object[]) command.split(" "))) {
            assertThat(program.awaitExit()).as(program.output()).isZero();
        }
        Path out = folder.resolve("out/test");
        JsonNode json = new ObjectMapper().readTree(out.resolve("exercise.json").toFile());
        assertThat(json.at("/recovery_s").asDouble()).isCloseTo(200, within(5.0));
        assertThat(json.at("/heart_rate/rest_bpm").asDouble()).isCloseTo(72, within(0.5));
        assertThat(json.at("/heart_rate/peak_bpm").asDouble()).isCloseTo(120, within(1.0));
        assertThat(json.at("/f/fixed/recovery_s").asDouble()).isBetween(60.0, 200.0);
        assertThat(json.at("/st/index_uv_per_bpm").asDouble(Double.NaN)).isCloseTo(0, within(0.3));
        assertThat(json.at("/orthostatic/index_pct").asDouble()).isBetween(15.0, 35.0);
        assertThat(Files.readAllLines(out.resolve("exercise-curves.csv"))).hasSize(601);
        assertThat(out.resolve("exercise-st.csv")).content().contains(",rest,", ",load,", ",recovery,");
        assertThat(out.resolve("exercise.html"))
                .content()
                .contains("back at rest", "Standing up")
                .doesNotContain("NaN");
    }

    @Test
    void shouldTakeTheLoadFromPressesInTheFileAndFromTheCaller() throws IOException {
        Subject subject = Trial.subject(TRIAL.falling(Fall.LINE).seconds(330), folder);
        WfdbAnnotations.write(folder.resolve("test.atr"), Trial.RATE_HZ, List.of(new Annotation(118, '"', "button")));
        OptionalDouble none = OptionalDouble.empty();
        JsonNode json = new ExerciseStudy(none, none, none, List.of(240.0))
                .of(subject, share -> {})
                .json();
        assertThat(json.at("/load/start_s").asDouble()).isEqualTo(118);
        assertThat(json.at("/load/end_source").asText()).isEqualTo("button");
        // The line falls by 15 a minute, and the load's last 10 s lie 2 below its top.
        assertThat(json.at("/hrr1_bpm").asDouble()).isCloseTo(13, within(1.0));
        assertNoTime(json, "not_recovered", "where the record ends");
    }

    @Test
    void shouldAnswerNoResponseAtRest() throws IOException {
        Subject subject = Trial.subject(new Patient().seconds(300), folder);
        for (ExerciseStudy study : List.of(MARKED, ExerciseStudy.UNMARKED)) {
            Outcome outcome = study.of(subject, share -> {});
            assertNoTime(outcome.json(), "no_response", "the heart rate");
            assertThat(outcome.write(folder))
                    .content()
                    .contains("No response: ")
                    .doesNotContain("No result");
        }
    }

    static Stream<Arguments> unsuitedRecords() {
        Interference loud = new Interference(150, 30, 50, 1500);
        return Stream.of(
                Arguments.of(TRIAL.profile().seconds(40), ExerciseStudy.UNMARKED, "lasts only 40 s"),
                Arguments.of(TRIAL.profile(), ExerciseStudy.marked(45, 240), "only 45 s of rest"),
                Arguments.of(TRIAL.profile().interference(loud), MARKED, "because of noise"),
                Arguments.of(TRIAL.profile().interference(loud), ExerciseStudy.UNMARKED, "because of noise"),
                Arguments.of(Scenario.AF.patient(50 * 60).seconds(400), MARKED, "atrial fibrillation"),
                Arguments.of(Scenario.AF.patient(50 * 60).seconds(400), ExerciseStudy.UNMARKED, "atrial fibrillation"),
                Arguments.of(TRIAL.profile().looseElectrode(time -> time > 330 && time < 500), MARKED, "is unknown"));
    }

    @ParameterizedTest
    @MethodSource("unsuitedRecords")
    void shouldGiveAReasonInPlaceOfATime(Patient patient, ExerciseStudy study, String reason) throws IOException {
        Outcome outcome = study.of(Trial.subject(patient, folder), share -> {});
        assertNoTime(outcome.json(), "unmeasurable", reason);
        assertThat(outcome.write(folder))
                .content()
                .contains("No result: ", reason)
                .doesNotContain("NaN");
    }

    @Test
    void shouldStateNoPeakWhereTheLoadIsHidden() throws IOException {
        Patient patient = TRIAL.profile().seconds(320).looseElectrode(time -> time > 130 && time < 250);
        JsonNode json = MARKED.of(Trial.subject(patient, folder), share -> {}).json();
        assertThat(json.at("/heart_rate/peak_bpm").isNull()).isTrue();
        assertThat(json.at("/hrr1_bpm").isNull()).isTrue();
        assertNoTime(json, "unmeasurable", "unknown at the load's end");
    }

    @Test
    void shouldRefuseAMarkBeyondTheRecord() throws IOException {
        Subject subject = Trial.subject(TRIAL.profile().seconds(200), folder);
        assertThatThrownBy(() -> MARKED.of(subject, share -> {}))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("the load's end, 240 s, is beyond its 200 s");
    }

    /** The reference is the rate of the database's own beat labels. */
    @ParameterizedTest
    @CsvSource({"301, recovered", "302, not_recovered", "304, not_recovered"})
    void shouldAgreeWithTheLabelledBeatsOfARealTest(String record, String status) throws IOException {
        Path header = Needs.data("stdb").resolve(record + ".hea");
        Outcome outcome = ExerciseStudy.UNMARKED.of(Subject.of(header), share -> {});
        JsonNode json = outcome.json();
        List<Annotation> labels = WfdbAnnotations.read(header, "atr");
        double start = json.at("/load/start_s").asDouble();
        double end = json.at("/load/end_s").asDouble();
        double top = json.at("/heart_rate/band_top_bpm").asDouble();
        assertThat(json.at("/recovery_status").asText()).isEqualTo(status);
        assertThat(bpm(labels, start - 300, start))
                .isCloseTo(json.at("/heart_rate/rest_bpm").asDouble(), within(1.5));
        assertThat(bpm(labels, end - 20, end))
                .isCloseTo(json.at("/heart_rate/peak_bpm").asDouble(), within(4.0));
        assertThat(bpm(labels, end - 10, end) - bpm(labels, end + 55, end + 65))
                .isCloseTo(json.at("/hrr1_bpm").asDouble(), within(2.0));
        if (json.at("/recovery_s").isNumber()) {
            double back = end + json.at("/recovery_s").asDouble();
            assertThat(bpm(labels, back - 60, back)).isGreaterThan(top);
            assertThat(bpm(labels, back, back + 60)).isLessThan(top);
        } else {
            double last = json.at("/duration_s").asDouble();
            assertThat(bpm(labels, last - 60, last)).isGreaterThan(top);
        }
        assertThat(outcome.write(folder))
                .content()
                .contains("resting band", "<svg")
                .doesNotContain("NaN", "No result");
    }

    private static double bpm(List<Annotation> labels, double from, double to) {
        DoubleSummaryStatistics times = labels.stream()
                .filter(Annotation::isBeat)
                .mapToDouble(Annotation::timeSeconds)
                .filter(time -> time >= from && time <= to)
                .summaryStatistics();
        return 60.0 * (times.getCount() - 1) / (times.getMax() - times.getMin());
    }

    private static void assertNoTime(JsonNode json, String status, String reason) {
        assertThat(json.at("/absent_reason").asText()).contains(reason);
        assertThat(json.at("/recovery_status").asText()).isEqualTo(status);
        assertThat(json.at("/recovery_s").isNull()).isTrue();
    }
}
