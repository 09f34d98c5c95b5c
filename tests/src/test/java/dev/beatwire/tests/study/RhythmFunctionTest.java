package dev.beatwire.tests.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.beatwire.analysis.cycle.Cycle;
import dev.beatwire.analysis.cycle.Ensemble;
import dev.beatwire.analysis.cycle.FixedPeriod;
import dev.beatwire.analysis.cycle.Folding;
import dev.beatwire.analysis.cycle.RhythmFunction;
import dev.beatwire.analysis.cycle.Zone;
import dev.beatwire.analysis.study.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The oracles of the rhythm function and the deep tier, on cycles whose zones are known. */
class RhythmFunctionTest {
    private static final double[] STRETCHES = {0.1, 0.06, 0.04, 0.05, 0.1, 0.18, 0.3};

    private final Random random = new Random(1);

    @Test
    void shouldHaveTheSignOfNAndKeepTheOrderOfTime() {
        RhythmFunction rhythm = new RhythmFunction(cycles(12, 0.3));
        Cycle cycle = rhythm.cycles().get(6);
        for (int n = -5; n <= 5; n++) {
            double last = -1;
            for (double time = cycle.start(); time < cycle.end(); time += 0.003) {
                double on = rhythm.secondsOn(6, time, n);
                assertThat(Math.signum(Math.round(1e6 * on))).isEqualTo(Math.signum(n));
                assertThat(time + on).isGreaterThan(last);
                last = time + on;
            }
        }
    }

    @Test
    void shouldReachTheSameBoundOfTheNextCycleAndBeLinearBetweenBounds() {
        RhythmFunction rhythm = new RhythmFunction(cycles(2, 0.3));
        Cycle first = rhythm.cycles().get(0);
        for (Zone zone : List.of(Zone.P, Zone.PQ, Zone.ST, Zone.T, Zone.TP)) {
            double atStart = rhythm.cycles().get(1).at(zone.from()) - first.at(zone.from());
            double atEnd = rhythm.cycles().get(1).at(zone.to()) - first.at(zone.to());
            assertThat(rhythm.secondsOn(0, first.at(zone.from()), 1)).isCloseTo(atStart, within(1e-9));
            assertThat(rhythm.secondsOn(0, first.at(zone.from()) + first.seconds(zone) / 4, 1))
                    .isCloseTo(0.75 * atStart + 0.25 * atEnd, within(1e-9));
        }
    }

    @Test
    void shouldBeAFixedPeriodWhereAllCyclesAreAlike() {
        RhythmFunction rhythm = new RhythmFunction(cycles(8, 0));
        FixedPeriod fixed = new FixedPeriod(rhythm);
        assertThat(rhythm.secondsOn(1, 1.234, 5)).isCloseTo(5 * 0.83, within(1e-9));
        assertThat(fixed.periodSeconds()).isCloseTo(0.83, within(1e-9));
        int row = fixed.times(0)[0] < -0.1 ? 4 : 3;
        assertThat(fixed.times(row)).containsExactly(rhythm.times(3), within(1e-9));
    }

    @Test
    void shouldLeaveNoVarianceInCopiesOfOneBeatStretchedZoneByZone() {
        RhythmFunction rhythm = new RhythmFunction(cycles(100, 0.2));
        double[] values = IntStream.range(0, 1000 * 100)
                .mapToDouble(i -> rhythm.cycles().stream()
                        .filter(cycle -> i / 1e3 < cycle.end())
                        .findFirst()
                        .map(cycle -> beat(cycle.carry(i / 1e3, rhythm.reference())))
                        .orElse(0.0))
                .toArray();
        Samples signal = new Samples(0, 1000, values);

        Ensemble own = fold(rhythm, signal);

        assertThat(Arrays.stream(own.variance()).max().orElseThrow()).isLessThan(1e-5);
        assertThat(own.mean())
                .containsExactly(
                        Arrays.stream(rhythm.phasesMillis())
                                .map(ms -> beat(ms / 1e3))
                                .toArray(),
                        within(0.002));
        assertThat(fold(new FixedPeriod(rhythm), signal).meanVariance()).isGreaterThan(0.01);
    }

    @Test
    void shouldGiveTheAmplitudeOfEachHarmonic() {
        double[] cycle = IntStream.range(0, Folding.POINTS)
                .mapToDouble(i -> 2 * Math.PI * i / Folding.POINTS)
                .map(angle -> 7 + 0.5 * Math.cos(angle) + 0.2 * Math.sin(20 * angle + 1))
                .toArray();
        double[] expected = new double[20];
        expected[0] = 0.5;
        expected[19] = 0.2;
        assertThat(Ensemble.fourierAmplitudes(cycle)).containsExactly(expected, within(1e-12));
    }

    @Test
    void shouldEstimateTheCrossCovarianceOfTwoPhases() {
        RhythmFunction rhythm = new RhythmFunction(cycles(4, 0));
        Ensemble first = new Ensemble(rhythm);
        Ensemble second = new Ensemble(rhythm);
        for (int row = 0; row < 4; row++) {
            double[] early = new double[Folding.POINTS + 1];
            double[] late = new double[Folding.POINTS + 1];
            early[100] = row;
            late[300] = 5 - 2 * row;
            first.add(row, early);
            second.add(row, late);
        }
        double[][] surface = first.covariance(second, 100);
        assertThat(surface[1][3]).isCloseTo(-10.0 / 3, within(1e-12));
        assertThat(surface[3][1]).isZero();
        assertThat(first.covariance(first, 100)[1][1]).isCloseTo(first.variance()[100], within(1e-12));
        assertThat(second.distribution(300)).containsExactly(-1, 1, 3, 5);
    }

    private static double beat(double fromR) {
        return Math.exp(-Math.pow(fromR / 0.015, 2))
                + 0.15 * Math.exp(-Math.pow((fromR + 0.15) / 0.015, 2))
                + 0.3 * Math.exp(-Math.pow((fromR - 0.24) / 0.04, 2));
    }

    private static Ensemble fold(Folding folding, Samples signal) {
        Ensemble ensemble = new Ensemble(folding);
        for (int row = 0; row < folding.rows(); row++) {
            ensemble.add(row, Arrays.stream(folding.times(row)).map(signal::at).toArray());
        }
        return ensemble;
    }

    private List<Cycle> cycles(int count, double spread) {
        List<Cycle> cycles = new ArrayList<>();
        double[] times = new double[STRETCHES.length + 1];
        for (int i = 0; i < count; i++) {
            times[0] = times[STRETCHES.length];
            for (int knot = 0; knot < STRETCHES.length; knot++) {
                times[knot + 1] = times[knot] + STRETCHES[knot] * (1 + spread * (2 * random.nextDouble() - 1));
            }
            cycles.add(new Cycle(times, Set.of()));
        }
        return cycles;
    }
}
