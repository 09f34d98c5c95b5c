package dev.beatwire.analysis.exercise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.beatwire.analysis.recording.Findings;
import dev.beatwire.dsp.rhythm.Limits;
import dev.beatwire.hal.patient.Patient;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecoveryTest {
    private static final Trial TRIAL = Trial.ten(1).get(4);

    static List<Trial> tenTests() {
        return Trial.ten(1);
    }

    @ParameterizedTest
    @MethodSource("tenTests")
    void shouldTimeTheRecoveryWithinFiveSeconds(Trial trial) throws Unmeasurable {
        assertThat(RateRecovery.of(Trial.rateOf(trial.profile()), trial.load()).seconds())
                .isCloseTo(trial.bout().recoverySeconds(), within(5.0));
    }

    @ParameterizedTest
    @CsvSource({"LINE, 5", "LOGISTIC, 5", "TWO_SLOPES, 12", "EXPONENTIAL, 15"})
    void shouldTimeFallsOfOtherShapesWhereTheRateIsTrulyAtRest(Fall fall, double toleranceSeconds) throws Unmeasurable {
        double seconds = recovery(TRIAL.falling(fall)).seconds();
        assertThat(seconds).isCloseTo(200, within(toleranceSeconds));
        assertThat(fall.excessBpm(TRIAL.bout()).applyAsDouble(240 + seconds)).isLessThan(1);
    }

    @Test
    void shouldGiveTheBandsEntryForAFallThatNeverEnds() throws Unmeasurable {
        RateRecovery recovery = recovery(TRIAL.falling(Fall.ENDLESS));
        assertThat(recovery.fit()).isEmpty();
        assertThat(Fall.ENDLESS.excessBpm(TRIAL.bout()).applyAsDouble(240 + recovery.seconds()))
                .isCloseTo(2, within(0.6));
    }

    @Test
    void shouldNotTakeAPlateauAboveRestForARecovery() throws Unmeasurable {
        RateRecovery recovery = recovery(TRIAL.falling(Fall.PLATEAU));
        assertThat(recovery.entry().status()).isEqualTo(Recovery.Status.NOT_RECOVERED);
        assertThat(recovery.seconds()).isNaN();
    }

    @Test
    void shouldSayWhenTheRateRisesAgain() throws Unmeasurable {
        DoubleUnaryOperator line = Fall.LINE.excessBpm(TRIAL.bout());
        assertThat(recovery(TRIAL.following(line)).risesAgainSeconds()).isNaN();
        RateRecovery again = recovery(TRIAL.following(time -> time < 500 ? line.applyAsDouble(time) : 10));
        assertThat(again.risesAgainSeconds()).isCloseTo(260, within(3.0));
        assertThat(again.seconds()).isBetween(185.0, 205.0);
    }

    @Test
    void shouldRefuseARestThatIsNotSteady() {
        assertThatThrownBy(() -> recovery(TRIAL.following(time -> Math.max(0, 60 - time / 2))))
                .hasMessageContaining("before the load is not steady");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, -1})
    void shouldAskACurveThatMovesEitherWayToStayInItsBand(double direction) {
        // It passes through the band for 10 s before it returns for good.
        Recovery recovery = byBand(time -> time < 120 || time >= 400 || (time >= 300 && time < 310) ? 0 : direction);
        assertThat(recovery.seconds()).isCloseTo(160, within(0.5));
    }

    @Test
    void shouldSeeNoResponseInASpikeDuringTheLoad() {
        assertThat(byBand(time -> time > 150 && time < 160 ? 1 : 0).status()).isEqualTo(Recovery.Status.NO_RESPONSE);
    }

    private static Recovery byBand(DoubleUnaryOperator curve) {
        double[] seconds = IntStream.range(0, 600).asDoubleStream().toArray();
        Trend trend = new Trend(Arrays.stream(seconds).map(curve).toArray());
        RestingBand band = RestingBand.of(trend, TRIAL.load().rest(), 0.02).orElseThrow();
        return new BandRule("F", trend, band, false)
                .apply(TRIAL.load(), new HeartRate(Findings.ofBeatTimes(seconds, Limits.DEFAULT)));
    }

    private static RateRecovery recovery(Patient patient) throws Unmeasurable {
        return RateRecovery.of(Trial.rateOf(patient), TRIAL.load());
    }
}
