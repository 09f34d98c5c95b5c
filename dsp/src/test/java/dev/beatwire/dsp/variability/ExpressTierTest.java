package dev.beatwire.dsp.variability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.beatwire.dsp.beat.BeatClass;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExpressTierTest {
    private static final int ABSENT = WaveChanges.ABSENT;

    private final WaveChanges changes = new WaveChanges();

    @Test
    void shouldTakeAmplitudesAcrossAnArtefact() {
        assertThat(List.of(
                        changes.amplitudeMicrovolts(BeatClass.N, 1000),
                        changes.amplitudeMicrovolts(BeatClass.N, 1200),
                        changes.amplitudeMicrovolts(BeatClass.Q, 4000),
                        changes.amplitudeMicrovolts(BeatClass.N, 900)))
                .containsExactly(ABSENT, 200, ABSENT, -300);
    }

    @Test
    void shouldTakeNoTimeAcrossAnArtefactAMissingWaveAGapOrAPause() {
        assertThat(List.of(
                        changes.intervalMicros(BeatClass.N, 0, 250_000),
                        changes.intervalMicros(BeatClass.V, 600_000, 270_000),
                        changes.intervalMicros(BeatClass.Q, 800_000, 250_000),
                        changes.intervalMicros(BeatClass.N, 800_000, 250_000),
                        changes.intervalMicros(BeatClass.N, 800_000, ABSENT),
                        changes.intervalMicros(BeatClass.N, 800_000, 250_000),
                        changes.intervalMicros(BeatClass.N, 0, 250_000),
                        changes.intervalMicros(BeatClass.N, 4_000_000, 250_000),
                        changes.intervalMicros(BeatClass.N, 800_000, 240_000)))
                .containsExactly(ABSENT, 620_000, ABSENT, ABSENT, ABSENT, ABSENT, ABSENT, ABSENT, 790_000);
    }

    @Test
    void shouldDescribeAsASpreadsheetDoes() {
        Descriptors found = describe(IntStream.of(30, 40, 50, 20, 30, 40, 50, 60, 40, 70));
        assertThat(new long[] {found.meanQ8(), found.medianQ8()}).containsExactly(43 * 256, 40 * 256);
        assertThat(new int[] {found.mode(), found.minimum(), found.maximum()}).containsExactly(40, 20, 70);
        assertThat(found.sdQ8() / 256.0).isCloseTo(14.944, within(0.005));
        assertThat(found.skewnessQ10() / 1024.0).isCloseTo(0.3595, within(0.003));
        assertThat(found.kurtosisQ10() / 1024.0).isCloseTo(-0.1518, within(0.006));
    }

    @Test
    void shouldNotOverflowAtTheLongestSeriesAndTheWidestValues() {
        Descriptors outlier = describe(IntStream.range(0, 3000).map(i -> i == 0 ? 4_000_000 : 0));
        assertThat(outlier.count()).isEqualTo(2048);
        assertThat(outlier.skewnessQ10() / 1024.0).isCloseTo(Math.sqrt(2048), within(0.01));
        assertThat(outlier.kurtosisQ10() / 1024.0).isCloseTo(2048, within(0.5));

        Descriptors split = describe(IntStream.range(0, 2048).map(i -> i % 2 * 4_000_000));
        assertThat(split.sdQ8() / 256.0).isCloseTo(2e6 * Math.sqrt(2048.0 / 2047), within(0.01));
    }

    @Test
    void shouldDescribeNeitherTooFewValuesNorTheShapeOfAConstant() {
        assertThat(describe(IntStream.of(1, 2, 3)).count()).isZero();
        Descriptors constant = describe(IntStream.of(-7, -7, -7, -7));
        assertThat(new long[] {constant.sdQ8(), constant.skewnessQ10(), constant.kurtosisQ10()})
                .containsOnly(0);
        assertThat(constant.mode()).isEqualTo(-10);
    }

    private static Descriptors describe(IntStream values) {
        SortedSeries series = new SortedSeries(10);
        values.forEach(series::add);
        series.close();
        return series.descriptors();
    }
}
