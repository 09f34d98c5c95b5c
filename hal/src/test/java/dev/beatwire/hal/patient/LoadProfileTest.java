package dev.beatwire.hal.patient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoadProfileTest {
    @Test
    void shouldGiveThePublishedProfile() {
        LoadProfile profile = new LoadProfile(0.3, -0.2, 10);
        assertThat(IntStream.rangeClosed(0, 10).mapToDouble(profile::shortening).toArray())
                .containsExactly(
                        new double[] {0, .171, .266, .300, .289, .249, .194, .135, .080, .035, 0}, within(0.0005));
    }

    @ParameterizedTest
    @CsvSource({"45, 225, 0.3", "120, 200, 0.4", "600, 180, 0.6"})
    void shouldPeakAtTheEndOfTheLoadAndReachRestAfterTheRecovery(double load, double recovery, double depth) {
        ExerciseBout bout = new ExerciseBout(90, load, recovery, depth);
        DoubleUnaryOperator q = bout.shortening();
        double end = bout.loadEndSeconds();
        assertThat(q.applyAsDouble(90)).isZero();
        assertThat(q.applyAsDouble(90.5)).isPositive();
        assertThat(q.applyAsDouble(end))
                .isCloseTo(depth, within(1e-6))
                .isGreaterThan(Math.max(q.applyAsDouble(end - 0.5), q.applyAsDouble(end + 0.5)));
        assertThat(q.applyAsDouble(end + recovery - 0.5)).isPositive();
        assertThat(q.applyAsDouble(end + recovery)).isZero();
    }

    @Test
    void shouldShortenTheIntervalsByTheProfileAlsoInARecordingThatStartsLate() {
        assertThat(intervalAt(ExerciseBout.DEFAULT.rhythm(60, 0, 0, 0), 100)).isCloseTo(1, within(1e-4));
        assertThat(intervalAt(ExerciseBout.DEFAULT.rhythm(60, 0, 0, 140), 100)).isCloseTo(0.6, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"0, 1.02", "4, 0.98", "8, 1.06", "12, 1.17", "16, 1.00", "23.9, 1.10", "24, 1.02"})
    void shouldGiveEachSegmentOfTheDayItsPeriod(double hour, double period) {
        assertThat(intervalAt(new SixSegmentDay(86_400, 0, 0), 3600 * hour + 1)).isCloseTo(period, within(1e-6));
    }

    private static double intervalAt(Rhythm rhythm, double seconds) {
        return rhythm.after(new Heartbeat(seconds, Heartbeat.Origin.SINUS), new Random(1))
                        .timeSeconds()
                - seconds;
    }
}
