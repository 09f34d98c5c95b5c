package dev.beatwire.analysis.exercise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.beatwire.analysis.recording.Findings;
import dev.beatwire.dsp.rhythm.Limits;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IndicesTest {
    @Test
    void shouldGiveThePublishedRuffierIndexFromItsThreeWindows() {
        HeartRate rate = beating(time -> time < 120 ? 72 : time < 181 ? 120 : time < 208 ? 100 : time < 226 ? 88 : 75);
        Ruffier ruffier = Ruffier.of(rate, new Load(120, Load.Source.OPTION, 165, Load.Source.OPTION), 72);
        assertThat(ruffier.firstBpm()).isCloseTo(120, within(0.01));
        assertThat(ruffier.lastBpm()).isCloseTo(88, within(0.01));
        assertThat(ruffier.index()).isCloseTo(8.0, within(0.002));
        assertThat(ruffier.reserve()).isEqualTo("average");
    }

    @ParameterizedTest
    @CsvSource({
        "34, high",
        "35, good",
        "65, good",
        "66, average",
        "95, average",
        "96, satisfactory",
        "145, satisfactory",
        "146, low"
    })
    void shouldGradeTheReserve(double sumAbove200, String reserve) {
        assertThat(new Ruffier(60, 70 + sumAbove200, 70, 45).reserve()).isEqualTo(reserve);
    }

    @Test
    void shouldNotGradeAnotherLoadOrAnUnknownRate() {
        assertThat(new Ruffier(72, 120, 88, 600).reserve()).isNull();
        assertThat(new Ruffier(72, 120, Double.NaN, 45).reserve()).isNull();
    }

    @ParameterizedTest
    @CsvSource({"10, below", "28, within", "35, above"})
    void shouldGiveTheOrthostaticIndex(double percent, String range) {
        HeartRate rate = beating(time -> 60 / (1 - percent / 100 * Math.exp(-Math.pow((time - 115) / 8, 4))));
        Orthostatic standing = Orthostatic.of(rate, 100);
        assertThat(standing.indexPercent()).isCloseTo(percent, within(0.2));
        assertThat(standing.range()).isEqualTo(range);
    }

    @Test
    void shouldGiveNoOrthostaticIndexAtTheRecordsEnd() {
        Orthostatic standing = Orthostatic.of(beating(time -> 60), 280);
        assertThat(standing.indexPercent()).isNaN();
        assertThat(standing.reason()).contains("the record ends");
    }

    @Test
    void shouldMeasureAnStLoopOfKnownSlopeAndWidth() {
        StLoop loop = new StLoop(
                points(0, i -> 60, bpm -> 20),
                points(100, i -> 60 + 8 * i, bpm -> 20 - 2 * (bpm - 60)),
                points(200, i -> 130 - 7 * i, bpm -> 20 - 2 * (bpm - 60) - 30),
                60,
                200);
        assertThat(loop.index()).isCloseTo(2, within(1e-9));
        assertThat(loop.slope()).isCloseTo(2, within(1e-9));
        assertThat(loop.hysteresisMicrovolts()).isCloseTo(30, within(1e-9));
        assertThat(loop.reason()).isNull();
    }

    @Test
    void shouldGiveNoStRatioWithoutARiseOfTheRate() {
        StLoop flat = new StLoop(points(0, i -> 60, bpm -> 0), points(100, i -> 62, bpm -> -50), List.of(), 60, 200);
        assertThat(flat.index()).isNaN();
        assertThat(flat.slope()).isNaN();
        assertThat(flat.reason()).contains("too few heart rates");
    }

    private static List<StLoop.Point> points(double from, DoubleUnaryOperator bpmByStep, DoubleUnaryOperator level) {
        return IntStream.range(0, 10)
                .mapToObj(i -> new StLoop.Point(
                        from + 5 + 10 * i, bpmByStep.applyAsDouble(i), level.applyAsDouble(bpmByStep.applyAsDouble(i))))
                .toList();
    }

    private static HeartRate beating(DoubleUnaryOperator bpm) {
        double[] times = DoubleStream.iterate(0, time -> time < 300, time -> time + 60 / bpm.applyAsDouble(time))
                .toArray();
        return new HeartRate(Findings.ofBeatTimes(times, Limits.DEFAULT));
    }
}
