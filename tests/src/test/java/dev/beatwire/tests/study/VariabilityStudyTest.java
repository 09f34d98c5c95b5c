package dev.beatwire.tests.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.statistics.Description;
import dev.beatwire.analysis.statistics.Normality;
import dev.beatwire.analysis.statistics.TwoSamples;
import dev.beatwire.analysis.statistics.Verdict;
import dev.beatwire.analysis.study.Outcome;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.analysis.variability.Series;
import dev.beatwire.analysis.variability.VariabilityStudy;
import dev.beatwire.hal.patient.Patient;
import dev.beatwire.hal.patient.SinusRhythm;
import dev.beatwire.tests.support.Bench;
import dev.beatwire.transport.wire.FeedDecoder;
import dev.beatwire.transport.wire.FeedEncoder;
import dev.beatwire.transport.wire.FeedMessage;
import dev.beatwire.transport.wire.ShapeSource;
import dev.beatwire.transport.wire.WaveStatistics;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariabilityStudyTest {
    private static final Bench STEADY = Bench.of(new Patient().rhythm(SinusRhythm.resting(72, 0)), 250, 120);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"5, 0.8080", "6, 0.5941", "7, 0.3929"})
    void shouldGiveTheExactProbabilityOfTwoHalves(int shift, double p) {
        Verdict verdict = TwoSamples.kolmogorovSmirnov(
                IntStream.range(0, 30).asDoubleStream().toArray(),
                IntStream.range(shift, shift + 30).mapToDouble(i -> i - 0.5).toArray());
        assertThat(verdict.statistic()).isCloseTo(shift / 30.0, within(1e-12));
        assertThat(verdict.p()).isCloseTo(p, within(5e-5));
    }

    @Test
    void shouldKnowTheAndersonDarlingLimit() {
        assertThat(Normality.andersonDarlingLimit(30)).isCloseTo(0.712, within(5e-4));
    }

    @Test
    void shouldLetTheExpressTierSpeakForASteadyRecord() throws IOException {
        JsonNode json = VariabilityStudy.USUAL
                .of(
                        MadeRecording.of(Bench.of(new Patient().rhythm(SinusRhythm.resting(72, 0)), 250, 300))
                                .subject(),
                        share -> {})
                .json();
        assertThat(json.get("tier").asText()).isEqualTo("express");
        assertThat(json.has("deep")).isFalse();
        assertThat(json.at("/series/7/mean").asDouble()).isCloseTo(833, within(3.0));
        // Two beats' jitter of 2 % in a wave of 1 mV, with noise.
        assertThat(json.at("/series/2/sd").asDouble()).isBetween(25.0, 45.0);
        assertThat(json.at("/series/2/autocorrelation/1").asDouble()).isCloseTo(-0.5, within(0.15));
    }

    @Test
    void shouldHandOverToTheDeepTierWhereTheRateChanges() throws IOException {
        Bench fast = Bench.of(new Patient().rhythm(SinusRhythm.resting(84, 0)), 250, 120);
        Subject subject = new MadeRecording(240)
                .with(
                        "ECG",
                        250,
                        time -> (time < 120 ? STEADY : fast).microvolts()[(int) Math.round(time * 250) % 30_000] / 1e3)
                .subject();
        JsonNode json = VariabilityStudy.USUAL.of(subject, share -> {}).json();
        assertThat(json.get("tier").asText()).isEqualTo("deep");
        assertThat(json.at("/series/7/gate").asText()).isEqualTo("fail");
        assertThat(json.at("/series/7/tier").asText()).isEqualTo("deep");
        assertThat(json.at("/series/7/deep_deviation").asDouble()).isPositive();
        assertThat(json.at("/deep/mean_fourier_mv")).hasSize(20);
    }

    @Test
    void shouldDescribeAShortRecordAndLetNoTierSpeak() throws IOException {
        JsonNode json = new VariabilityStudy(new Period(10, 20), null)
                .of(MadeRecording.of(STEADY).subject(), share -> {})
                .json();
        assertThat(json.get("tier").asText()).isEqualTo("none");
        assertThat(json.findValuesAsText("gate")).containsOnly("too_short");
        assertThat(json.at("/series/2/kurtosis").isNumber()).isTrue();
    }

    @Test
    void shouldGiveAReasonWhereNoWaveIsMeasured() throws IOException {
        JsonNode json = VariabilityStudy.USUAL
                .of(new MadeRecording(60).with("ECG", 250, time -> 0).subject(), share -> {})
                .json();
        assertThat(json.get("tier").isNull()).isTrue();
        assertThat(json.get("absent_reason").asText()).contains("no wave was measured");
    }

    @Test
    void shouldFindTheSpreadThatDiffersBetweenTwoRecords() throws IOException {
        Bench taller = Bench.of(
                new Patient().seed(2).rhythm(SinusRhythm.resting(60, 0)).rMicrovolts(2500), 250, 120);
        Outcome outcome = new VariabilityStudy(null, MadeRecording.of(taller).subject())
                .of(MadeRecording.of(STEADY).subject(), share -> {});
        JsonNode series = outcome.json().at("/comparison/series");
        assertThat(series.at("/2/levene/p").asDouble()).isLessThan(0.001);
        assertThat(series.at("/2/t_test/p").asDouble()).isGreaterThan(0.5);
        assertThat(series.at("/7/t_test/p").asDouble()).isLessThan(0.001);
        assertThat(outcome.write(folder)).content().contains("Against made").doesNotContain("NaN");
    }

    @Test
    void shouldFindInTheFeedWhatTheStudyFindsInEachWindow() throws Exception {
        Bench bench = Bench.of(new Patient(), 250, 700);
        List<byte[]> payloads = new ArrayList<>();
        FeedEncoder encoder = new FeedEncoder(
                1,
                250,
                () -> 0,
                new NoShape(),
                (priority, bytes, length) -> payloads.add(Arrays.copyOf(bytes, length)));
        bench.play(encoder);
        encoder.finish();
        List<Series> series = Series.all(bench.findings().beats());
        List<Long> ends = new ArrayList<>();
        for (byte[] payload : payloads) {
            FeedMessage message = FeedDecoder.decode(payload);
            for (int wave = 0; wave < message.waves().size(); wave++) {
                double from = 300.0 * ((message.endMillis() - 1) / 300_000);
                assertAgree(
                        message.waves().get(wave).amplitudeUv(),
                        series.get(wave).within(from, from + 300).description());
                assertAgree(
                        message.waves().get(wave).timeMs(),
                        series.get(5 + wave).within(from, from + 300).description());
                ends.add(message.endMillis());
            }
        }
        assertThat(ends).hasSize(15).containsOnly(300_000L, 600_000L, 700_000L);
    }

    private static void assertAgree(WaveStatistics.Described sent, Description exact) {
        assertThat(sent.count()).isEqualTo(exact.count());
        assertThat(sent.mode()).isEqualTo(exact.mode());
        assertThat(new double[] {sent.mean(), sent.median(), sent.sd()})
                .containsExactly(new double[] {exact.mean(), exact.median(), exact.sd()}, within(0.056));
        assertThat(sent.skewness()).isCloseTo(exact.skewness(), within(0.01));
        assertThat(sent.kurtosis()).isCloseTo(exact.kurtosis(), within(0.02 + exact.kurtosis() / 500));
        assertThat(sent.variance()).isCloseTo(exact.variance(), withinPercentage(1));
        assertThat(new double[] {sent.minimum(), sent.maximum(), sent.range()})
                .containsExactly(new double[] {exact.minimum(), exact.maximum(), exact.range()}, within(1.0));
    }

    private static final class NoShape implements ShapeSource {
        @Override
        public int encode(long startMillis, long endMillis, boolean last, byte[] out) {
            return 0;
        }

        @Override
        public void discard(long endMillis) {}
    }
}
