package dev.beatwire.tests.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.beatwire.analysis.periodic.Cycles;
import dev.beatwire.analysis.periodic.NeymanPearson;
import dev.beatwire.analysis.periodic.Surrogates;
import dev.beatwire.tests.study.PeriodicFalseAlarms.Rule;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeriodicDecisionTest {
    private static final int PERIOD = 40;

    @ParameterizedTest
    @CsvSource({"0.1, 0.9967", "0.01, 0.9529", "0.001, 0.8185"})
    void shouldDetectAMeanOfStrengthSixteenAsOftenAsTheCurveSays(double pf, double pd) {
        SplittableRandom random = new SplittableRandom(1);
        double[] mean = {2, -2};
        int found = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            double[] signal = new double[16];
            Arrays.setAll(signal, n -> mean[n % 2] + 2 * random.nextGaussian());
            found += NeymanPearson.known(signal, mean, 4, pf).periodic() ? 1 : 0;
        }

        assertThat(NeymanPearson.detectionProbability(16, pf)).isCloseTo(pd, within(5e-5));
        assertThat(NeymanPearson.known(new double[16], mean, 4, pf).detectionProbability())
                .isCloseTo(pd, within(5e-5));
        assertThat(found / 20_000.0).isCloseTo(pd, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"KNOWN_MEAN, 0, 10000", "HELD_OUT, 0, 10000", "HELD_OUT, 0.8, 10000", "SURROGATES, 0.9, 2000"})
    void shouldRaiseFalseAlarmsAtTheChosenRate(Rule rule, double memory, int trials) {
        int[] counts = PeriodicFalseAlarms.alarms(PeriodicFalseAlarms.gaussian(PERIOD, memory), trials, rule)
                .get(rule);

        for (int i = 0; i < counts.length; i++) {
            BinomialDistribution alarms = new BinomialDistribution(trials, PeriodicFalseAlarms.RATES[i]);
            assertThat(counts[i])
                    .isBetween(alarms.inverseCumulativeProbability(0.001), alarms.inverseCumulativeProbability(0.999));
        }
    }

    @Test
    void shouldFindAWeakMeanAndAWeakModulationAndTellThemApart() {
        SplittableRandom random = new SplittableRandom(1);
        double[] withMean = new double[100 * PERIOD];
        double[] modulated = new double[100 * PERIOD];
        Arrays.setAll(withMean, n -> random.nextGaussian() + 0.4 * Math.cos(2 * Math.PI * n / PERIOD));
        Arrays.setAll(modulated, n -> random.nextGaussian() * (1 + 0.3 * Math.cos(2 * Math.PI * n / PERIOD)));

        assertThat(answers(withMean)).containsExactly(true, false);
        assertThat(answers(modulated)).containsExactly(false, true);
    }

    @Test
    void shouldFindNoVarianceInCyclesThatAreAllTheSame() {
        double[] values = new double[60 * PERIOD];
        Arrays.setAll(values, n -> Math.exp(n % PERIOD / 30.0));

        assertThat(answers(values)).containsExactly(true, false);
    }

    /** Whether the mean is periodic, and whether the variance is. */
    private static List<Boolean> answers(double[] values) {
        Cycles cycles = Cycles.fold(values, PERIOD);
        return List.of(
                NeymanPearson.heldOut(cycles, 0.001).periodic(),
                new Surrogates(cycles, new SplittableRandom(1)).verdict(0.001).periodic());
    }
}
