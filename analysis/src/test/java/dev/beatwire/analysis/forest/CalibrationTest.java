package dev.beatwire.analysis.forest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CalibrationTest {
    @Test
    void shouldFindHowOftenAVoteIsRightAndGiveAnUnseenClassNothing() {
        double[] first = {0.6, 0.4, 0};
        double[] second = {0.4, 0.6, 0};
        List<double[]> votes = IntStream.range(0, 2000)
                .mapToObj(i -> i < 1000 ? first : second)
                .toList();
        int[] truths =
                IntStream.range(0, 2000).map(i -> i < 900 || i >= 1700 ? 0 : 1).toArray();
        Calibration calibration = Calibration.fit(votes, truths);
        assertThat(calibration.probabilities(first)).containsExactly(new double[] {0.9, 0.1, 0}, within(0.01));
        assertThat(calibration.probabilities(second)).containsExactly(new double[] {0.3, 0.7, 0}, within(0.01));
        assertThat(calibration.probabilities(first)[2]).isZero();
    }

    @Test
    void shouldStayShortOfCertaintyAfterAFewRightVotes() {
        List<double[]> votes = IntStream.range(0, 10)
                .mapToObj(i -> new double[] {1 - i % 2, i % 2})
                .toList();
        Calibration calibration =
                Calibration.fit(votes, IntStream.range(0, 10).map(i -> i % 2).toArray());
        assertThat(calibration.probabilities(new double[] {0.7, 0.3})[0]).isBetween(0.7, 0.8);
    }
}
