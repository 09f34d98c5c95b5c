package dev.beatwire.tests.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.beatwire.analysis.recording.Episode;
import dev.beatwire.analysis.recording.Findings;
import dev.beatwire.analysis.recording.FoundBeat;
import dev.beatwire.analysis.score.Tally;
import dev.beatwire.dsp.beat.Beat;
import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.dsp.pipeline.EcgListener;
import dev.beatwire.dsp.pipeline.EcgPipeline;
import dev.beatwire.dsp.quality.SignalState;
import dev.beatwire.dsp.rhythm.EpisodeKind;
import dev.beatwire.dsp.wave.Measure;
import dev.beatwire.hal.patient.BeatModel;
import dev.beatwire.hal.patient.Heartbeat;
import dev.beatwire.hal.patient.Interference;
import dev.beatwire.hal.patient.Patient;
import dev.beatwire.hal.patient.Rhythm;
import dev.beatwire.hal.patient.SinusRhythm;
import dev.beatwire.tests.support.Bench;
import dev.beatwire.tests.support.Needs;
import dev.beatwire.tests.training.Excerpt;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each of these has broken a well-known detector. */
class HardSignalsTest {
    private static final int RATE_HZ = 360;
    private static final double SECONDS = 60;

    private final Patient patient = new Patient().rhythm(SinusRhythm.resting(72, 0));

    @Test
    void shouldFindTheSameBeatsAtTheSameTimesInAnInvertedLead() {
        int[] upright =
                Excerpt.read(Needs.data("mitdb").resolve("119"), "0", List.of()).microvolts();
        List<FoundBeat> expected =
                new Bench(RATE_HZ, upright, List.of()).findings().beats();
        List<FoundBeat> found = new Bench(
                        RATE_HZ, Arrays.stream(upright).map(x -> -x).toArray(), List.of())
                .findings()
                .beats();
        assertThat(found).hasSameSizeAs(expected).hasSizeGreaterThan(1980);
        for (int i = 0; i < found.size(); i++) {
            assertThat(found.get(i).timeSeconds()).isCloseTo(expected.get(i).timeSeconds(), within(0.001));
        }
    }

    @ParameterizedTest
    @CsvSource({"HALF_SINE, 4", "HALF_SINE, 6", "HALF_SINE, -5", "POLYLINE, 8"})
    void shouldNotCountTWavesTallerThanR(BeatModel model, double tScale) {
        assertEveryBeat(Bench.of(patient.model(model).tScale(tScale), RATE_HZ, SECONDS));
    }

    @ParameterizedTest
    @ValueSource(doubles = {150, 400, 5000, -150, -5000})
    void shouldTakeAnySizeOfR(double microvolts) {
        assertEveryBeat(Bench.of(patient.rMicrovolts(microvolts), RATE_HZ, SECONDS));
    }

    @Test
    void shouldFollowASuddenSixfoldDrop() {
        Findings findings = assertEveryBeat(changed((seconds, x) -> seconds < 30.2 ? x : x / 6));
        assertThat(findings.episodes()).isEmpty();
        assertThat(findings.beats()).extracting(FoundBeat::beatClass).doesNotContain(BeatClass.V);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.9, 20.2})
    void shouldNotBeDeafenedByAHugeSpike(double at) {
        Bench bench = changed((seconds, x) -> Math.abs(seconds - at) < 0.01 ? 60_000 : x);
        Tally tally = bench.score(bench.findings());
        assertThat(tally.misses() + tally.falseCalls()).isLessThanOrEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 5, 50, 1000})
    void shouldFindNoBeatInAFlatLineOrHiss(double rms) {
        Random random = new Random(1);
        Findings findings =
                changed((seconds, x) -> 300 + rms * random.nextGaussian()).findings();
        assertThat(findings.beats()).isEmpty();
        assertThat(kinds(findings)).containsExactly(rms == 0 ? EpisodeKind.LEAD_OFF : EpisodeKind.NOISE);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 3, 10, 30})
    void shouldCallAsystoleAPause(double rms) {
        Rhythm stops = (previous, random) ->
                previous.followedBy(Math.abs(previous.timeSeconds() - 20.5) < 0.1 ? 12 : 0.8, Heartbeat.Origin.SINUS);
        patient.rhythm(stops).interference(new Interference(15 * rms, rms, 50, rms));
        Findings findings = assertEveryBeat(Bench.of(patient, RATE_HZ, SECONDS));
        assertThat(kinds(findings)).containsExactly(EpisodeKind.PAUSE);
        assertThat(findings.episodes().get(0).startSeconds()).isCloseTo(20.5, within(0.02));
        assertThat(findings.episodes().get(0).endSeconds()).isCloseTo(32.5, within(0.02));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1500, -8000})
    void shouldCallAStuckSignalLeadOffAndNeverAPause(int level) {
        Findings findings = changed((seconds, x) -> seconds > 20.3 && seconds < 32.6 ? level : x)
                .findings();
        assertThat(kinds(findings)).contains(EpisodeKind.LEAD_OFF).isSubsetOf(EpisodeKind.LEAD_OFF, EpisodeKind.NOISE);
        assertThat(findings.beats()).allMatch(beat -> beat.rrMillis().orElse(0) < 1000);
    }

    @ParameterizedTest
    @CsvSource({"27, BRADY, HALF_SINE", "27, BRADY, POLYLINE", "220, TACHY, HALF_SINE", "220, TACHY, POLYLINE"})
    void shouldKeepUpWithExtremeRates(int bpm, EpisodeKind kind, BeatModel model) {
        Findings findings =
                assertEveryBeat(Bench.of(patient.model(model).rhythm(SinusRhythm.resting(bpm, 0)), RATE_HZ, SECONDS));
        assertThat(kinds(findings)).containsExactly(kind);
    }

    @ParameterizedTest
    @CsvSource({"60, 2000", "50, 2000", "59.8, 1000"})
    void shouldSeeThroughStrongHum(double hz, double microvolts) {
        assertEveryBeat(Bench.of(patient.interference(new Interference(150, microvolts, hz, 10)), RATE_HZ, SECONDS));
    }

    @Test
    void shouldReadAClippedTenBitSignalAndSayThatItIsClipped() {
        Findings findings = assertEveryBeat(changed((seconds, x) ->
                2.93 * Math.max(-512, Math.min(511, Math.round(3 * x / 2.93)))));
        assertThat(findings.states().values())
                .contains(SignalState.CLIPPED)
                .isSubsetOf(SignalState.CLIPPED, SignalState.GOOD);
        assertThat(findings.episodes()).isEmpty();
        assertThat(findings.beats())
                .allMatch(beat -> beat.waves().get(Measure.R_MICROVOLTS).isEmpty());
    }

    @ParameterizedTest
    @ValueSource(ints = {125, 128, 200, 250, 512, 1000, 2000})
    void shouldReadFilesAtAnyRate(int rateHz) {
        assertEveryBeat(Bench.of(patient, rateHz, SECONDS));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1, 1, 3, 10})
    void shouldNeedNoTimeToLearn(double seconds) {
        assertThat(assertEveryBeat(Bench.of(patient, RATE_HZ, seconds)).seconds())
                .isEqualTo(seconds);
    }

    @ParameterizedTest
    @ValueSource(ints = {250, 333, 500})
    void shouldReportEachBeatWithinTwoSeconds(int rateHz) {
        int[] ecg = Bench.of(new Patient().rhythm(SinusRhythm.resting(45, 0.2)), rateHz, SECONDS)
                .microvolts();
        int[] fed = {0};
        List<Double> delays = new ArrayList<>();
        EcgPipeline pipeline = new EcgPipeline(rateHz, Mains.BOTH, new EcgListener() {
            @Override
            public void onBeat(Beat beat) {
                delays.add((double) fed[0] / rateHz - beat.timeMicros() / 1e6);
            }
        });
        while (fed[0] < ecg.length) {
            pipeline.accept(ecg, fed[0]++, 1);
        }
        assertThat(delays).hasSizeGreaterThan(40).allMatch(delay -> delay < 2);
    }

    private Bench changed(java.util.function.DoubleBinaryOperator bySecondsAndValue) {
        Bench bench = Bench.of(patient, RATE_HZ, SECONDS);
        int[] samples = bench.microvolts();
        Arrays.setAll(samples, i ->
                (int) Math.round(bySecondsAndValue.applyAsDouble((double) i / RATE_HZ, samples[i])));
        return bench;
    }

    private static Findings assertEveryBeat(Bench bench) {
        Findings findings = bench.findings();
        Tally tally = bench.score(findings);
        assertThat(tally).isEqualTo(new Tally(tally.reference(), 0, 0));
        return findings;
    }

    private static List<EpisodeKind> kinds(Findings findings) {
        return findings.episodes().stream().map(Episode::kind).toList();
    }
}
