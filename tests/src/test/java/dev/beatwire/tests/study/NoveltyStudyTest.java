package dev.beatwire.tests.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.beatwire.analysis.novelty.NoveltyStudy;
import dev.beatwire.analysis.oneclass.OneClass;
import dev.beatwire.analysis.study.Outcome;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.hal.patient.Patient;
import dev.beatwire.hal.patient.Scenario;
import dev.beatwire.hal.patient.SinusRhythm;
import dev.beatwire.tests.support.Bench;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class NoveltyStudyTest {
    private static final int RATE_HZ = 250;
    private static final Bench STEADY = Bench.of(steady(), RATE_HZ, 600);

    @TempDir
    Path folder;

    @Test
    void shouldFindNothingInASteadyRecord() throws IOException {
        JsonNode json = json(MadeRecording.of(STEADY));

        assertThat(json.get("scored_beats").asInt()).isBetween(350, 365);
        assertThat(json.get("novel_beats").asInt()).isZero();
        assertThat(json.get("first_change_s").isNull()).isTrue();
    }

    @ParameterizedTest
    @EnumSource(NoveltyStudy.Source.class)
    void shouldTellWhenTheTWaveTurnedOver(NoveltyStudy.Source source) throws IOException {
        Bench turned = Bench.of(steady().tScale(-1), RATE_HZ, 600);
        Subject subject =
                made(time -> millivolts(time < 450 ? STEADY : turned, time)).subject();

        Outcome outcome = new NoveltyStudy(null, 300, OneClass.LOF, source).of(subject, share -> {});

        assertThat(outcome.json().get("first_change_s").asDouble()).isCloseTo(450, within(3.0));
        for (OneClass model : OneClass.values()) {
            assertThat(outcome.json()
                            .at("/amplitude/" + model.key() + "/novel_beats")
                            .asInt())
                    .as(model.key())
                    .isBetween(170, 183);
        }
        assertThat(outcome.write(folder))
                .content()
                .contains("first stopped looking like this patient’s at 0:07:3", "Beats of a novel shape");
    }

    @Test
    void shouldStopLearningWhereFibrillationStartsAndCallItsTimingNovel() throws IOException {
        JsonNode json = json(MadeRecording.of(Bench.of(Scenario.AF.patient(0), RATE_HZ, 600)));

        assertThat(json.at("/baseline/end_s").asDouble()).isLessThan(255);
        assertThat(json.get("first_change_s").asDouble()).isBetween(240.0, 270.0);
        assertThat(json.at("/duration/lof/spells").asInt()).isPositive();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.15, 1})
    void shouldMakeNoSpellOfNoise(double noiseMillivolts) throws IOException {
        Random random = new Random(1);
        double[] slow = new double[1];
        JsonNode json = json(made(time -> {
            slow[0] = 0.9 * slow[0] + Math.sqrt(1 - 0.9 * 0.9) * random.nextGaussian();
            return millivolts(STEADY, time) + (time > 400 && time < 520 ? noiseMillivolts * slow[0] : 0);
        }));

        assertThat(json.at("/amplitude/lof/doubtful_beats").asInt()
                        + json.get("unscored_beats").asInt())
                .isGreaterThan(100);
        assertThat(json.get("novel_beats").asInt()).isLessThan(3);
        assertThat(json.get("spells").asInt()).isZero();
    }

    @Test
    void shouldLearnFromTheFirstBeatsThatCanBeRead() throws IOException {
        Outcome outcome = NoveltyStudy.USUAL.of(
                made(time -> time < 200 ? Double.NaN : millivolts(STEADY, time)).subject(), share -> {});

        assertThat(outcome.json().at("/baseline/start_s").asDouble()).isBetween(200.0, 210.0);
        assertThat(outcome.write(folder)).content().contains("and are not judged");
    }

    @Test
    void shouldGiveAReasonInPlaceOfFigures() throws IOException {
        Random random = new Random(1);

        assertAbsent(MadeRecording.of(Bench.of(steady(), RATE_HZ, 120)), "too short");
        assertAbsent(made(time -> 0), "too noisy or flat");
        assertAbsent(made(time -> millivolts(STEADY, time) + (time > 60 ? random.nextGaussian() : 0)), "too noisy");
        assertAbsent(made(time -> time > 305 ? Double.NaN : millivolts(STEADY, time)), "too noisy");
        assertAbsent(
                MadeRecording.of(Bench.of(new Patient().rhythm(SinusRhythm.resting(72, 0.5)), RATE_HZ, 600)),
                "too irregular");
    }

    @Test
    void shouldRefuseTooShortATimeToLearn() {
        assertThatThrownBy(() -> new NoveltyStudy(null, 59, OneClass.LOF, NoveltyStudy.Source.OWN))
                .hasMessageContaining("60 s or more");
    }

    private static void assertAbsent(MadeRecording recording, String reason) throws IOException {
        JsonNode json = json(recording);
        assertThat(json.path("absent_reason").asText()).startsWith(reason);
        assertThat(json.get("novel_beats").isNull()).isTrue();
    }

    private static Patient steady() {
        return new Patient().rhythm(SinusRhythm.resting(72, 0));
    }

    private static double millivolts(Bench bench, double seconds) {
        return bench.microvolts()[(int) Math.round(seconds * RATE_HZ)] / 1e3;
    }

    private static MadeRecording made(DoubleUnaryOperator millivolts) {
        return new MadeRecording(600).with("ECG", RATE_HZ, millivolts);
    }

    private static JsonNode json(MadeRecording recording) throws IOException {
        return NoveltyStudy.USUAL.of(recording.subject(), share -> {}).json();
    }
}
