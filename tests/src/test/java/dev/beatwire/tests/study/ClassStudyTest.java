package dev.beatwire.tests.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.beatwire.analysis.classes.ClassStudy;
import dev.beatwire.analysis.classes.RecordClass;
import dev.beatwire.analysis.study.Outcome;
import dev.beatwire.analysis.study.Samples;
import dev.beatwire.hal.patient.Patient;
import dev.beatwire.hal.patient.Scenario;
import dev.beatwire.hal.patient.SinusRhythm;
import dev.beatwire.tests.support.Bench;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassStudyTest {
    private static final ClassStudy STUDY = ClassStudy.shipped();
    private static final int RATE_HZ = 250;
    private static final Bench SINUS = Bench.of(sinus(72), RATE_HZ, 600);
    private static final Bench AF = Bench.of(Scenario.AF.patient(Scenario.LONG_BOUT_SECONDS), RATE_HZ, 600);

    @ParameterizedTest
    @CsvSource({"72, 1, normal", "48, 1, sinus_variant", "72, -0.6, morphology"})
    void shouldClassASimulatedPatient(int bpm, double tScale, String expected) throws IOException {
        JsonNode json = json(MadeRecording.of(Bench.of(sinus(bpm).tScale(tScale), RATE_HZ, 10)));
        assertThat(json.get("class").asText()).isEqualTo(expected);
        assertThat(RecordClass.ALL.stream()
                        .mapToDouble(kind -> json.get("p_" + kind.key()).asDouble())
                        .sum())
                .isCloseTo(1, within(1e-5));
        JsonNode why = json.get("explanation");
        assertThat(why.get("base").asDouble()
                        + why.get("features")
                                .valueStream()
                                .mapToDouble(step -> step.get("shap").asDouble())
                                .sum())
                .isCloseTo(why.get("vote").asDouble(), within(1e-5));
        assertThat(why.get("probability")).isEqualTo(json.get("p_" + expected));
    }

    @ParameterizedTest
    @CsvSource({"125, 1", "360, -1", "2000, 1", "250, -1"})
    void shouldSayTheSameAtAnyRateAndPolarity(int rateHz, int sign) throws IOException {
        Samples fine = new Samples(
                0,
                RATE_HZ,
                Arrays.stream(SINUS.microvolts())
                        .mapToDouble(value -> value / 1e3)
                        .toArray());
        JsonNode upright = json(new MadeRecording(30).with("ECG", RATE_HZ, fine::at));
        JsonNode other = json(new MadeRecording(30).with("ECG", rateHz, time -> sign * fine.at(time)));
        assertThat(other.get("p_normal").asDouble())
                .isCloseTo(upright.get("p_normal").asDouble(), within(0.05));
        assertThat(other.at("/explanation/inverted").asBoolean()).isEqualTo(sign < 0);
    }

    @Test
    void shouldLetAFifthOfTheRecordInFibrillationDecide() throws IOException {
        JsonNode json = json(made(600, time -> at(time >= 200 && time < 320 ? AF : SINUS, time)));
        assertThat(json.get("class").asText()).isEqualTo("arrhythmia");
        assertThat(json.at("/windows/arrhythmia").asInt()).isBetween(11, 14);
        assertThat(json.at("/explanation/start_s").asDouble()).isBetween(190.0, 320.0);
    }

    @Test
    void shouldShowAnArrhythmiaThatIsTooBriefToDecide() throws IOException {
        Outcome outcome = study(made(600, time -> at(time >= 200 && time < 209 ? AF : SINUS, time)));
        assertThat(outcome.json().get("class").asText()).isEqualTo("normal");
        assertThat(outcome.json().at("/passing_arrhythmia/start_s").asDouble()).isEqualTo(200);
        assertThat(page(outcome)).contains("The window most like an arrhythmia", "not a diagnosis", "Zheng");
    }

    @Test
    void shouldSayHowMuchWasLostAndRefuseWhenItIsMost() throws IOException {
        assertThat(page(study(made(60, time -> time >= 20 && time < 40 ? Double.NaN : at(SINUS, time)))))
                .contains("rests on 4 of 6 windows");
        assertThat(reason(made(60, time -> time >= 20 ? Double.NaN : at(SINUS, time))))
                .startsWith("no signal")
                .contains("2 of 6");
    }

    @Test
    void shouldGiveNoClassToWhatIsShortFlatOrNoise() throws IOException {
        Random random = new Random(1);
        assertThat(reason(made(6, time -> at(SINUS, time)))).startsWith("too short");
        assertThat(reason(made(20, time -> 0))).contains("flat");
        assertThat(reason(made(20, time -> 0.5 * random.nextGaussian()))).startsWith("too noisy");
    }

    @Test
    void shouldWarnOfARateThatFewTrainingRecordsHave() throws IOException {
        assertThat(page(study(MadeRecording.of(Bench.of(sinus(35), RATE_HZ, 10)))))
                .containsPattern("usual limits.*Mean heart rate: 3\\d bpm");
    }

    @Test
    void shouldOfferSinusArrhythmiaOnlyWhereThePWavesAllowIt() throws IOException {
        Patient swaying = new Patient().rhythm(SinusRhythm.resting(60, 0).varying(4));
        assertThat(page(study(MadeRecording.of(Bench.of(swaying, RATE_HZ, 60)))))
                .contains("may be sinus arrhythmia");
        assertThat(page(study(made(60, time -> at(AF, time))))).doesNotContain("may be sinus arrhythmia");
    }

    private static Patient sinus(int bpm) {
        return new Patient().rhythm(SinusRhythm.resting(bpm, 0));
    }

    private static double at(Bench bench, double time) {
        return bench.microvolts()[(int) Math.round(time * RATE_HZ)] / 1e3;
    }

    private static MadeRecording made(double seconds, DoubleUnaryOperator millivolts) {
        return new MadeRecording(seconds).with("ECG", RATE_HZ, millivolts);
    }

    private static Outcome study(MadeRecording recording) throws IOException {
        return STUDY.of(recording.subject(), share -> {});
    }

    private static JsonNode json(MadeRecording recording) throws IOException {
        return study(recording).json();
    }

    private static String reason(MadeRecording recording) throws IOException {
        JsonNode json = json(recording);
        assertThat(List.of(json.get("class"), json.get("p_normal"))).allMatch(JsonNode::isNull);
        return json.get("absent_reason").asText();
    }

    private static String page(Outcome outcome) throws IOException {
        StringWriter html = new StringWriter();
        outcome.page().write(html);
        return html.toString();
    }
}
