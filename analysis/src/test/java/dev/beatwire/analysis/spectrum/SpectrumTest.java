package dev.beatwire.analysis.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.beatwire.dsp.hrv.HrvWindow;
import dev.beatwire.dsp.hrv.SlidingHrv;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpectrumTest {
    @ParameterizedTest
    @CsvSource({"32, 0.1", "32, 0.01", "32, 0.001", "4, 0.01"})
    void shouldRaiseFalseAlarmsAtTheChosenRate(int windows, double pf) {
        Random random = new Random(1);
        int references = 4000;
        int alarms = 0;
        for (int i = 0; i < references; i++) {
            double threshold =
                    Confidence.Ensemble.of(powers(random, windows, 1000)).thresholdLog(pf);
            alarms += (int) Arrays.stream(powers(random, 200, 1000))
                    .filter(power -> Math.log(power) > threshold)
                    .count();
        }
        assertThat(alarms / (200.0 * references)).isCloseTo(pf, withinPercentage(15));
    }

    @Test
    void shouldAgreeWithLikePowersAndNotWithFarHigherOnes() {
        Random random = new Random(2);
        Confidence.Ensemble reference = Confidence.Ensemble.of(powers(random, 32, 1000));
        Confidence.Rule like = Confidence.of(reference, Confidence.Ensemble.of(powers(random, 6, 1000)))
                .rules()
                .get(1);
        assertThat(like.pd()).isGreaterThan(0.9);
        assertThat(like.curve()).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(Confidence.of(reference, Confidence.Ensemble.of(powers(random, 6, 10_000)))
                        .rules()
                        .get(1)
                        .pd())
                .isLessThan(0.05);
    }

    @ParameterizedTest
    @CsvSource({"600, 1, 1", "850, 2, 0", "1100, 3, 2"})
    void shouldMakeARhythmogramWithTheGivenBandPowers(double meanMs, long seed, double steepness) {
        List<Double> bins = IntStream.range(0, 40)
                .mapToObj(bin -> 60 * (1 + 8 * steepness) / Math.pow(bin + 1, steepness))
                .toList();
        long[] times = MadeRhythmogram.beatMillis(meanMs, bins, seed);
        SlidingHrv hrv = new SlidingHrv();
        IntStream.range(1, times.length).forEach(i -> hrv.add(times[i] * 1000, (int) (times[i] - times[i - 1]) * 1000));
        HrvWindow window = hrv.poll(300_000_000);
        assertThat(window.vlfMicros2() / 1e6).isCloseTo(sum(bins.subList(0, 4)), withinPercentage(10));
        assertThat(window.lfMicros2() / 1e6).isCloseTo(sum(bins.subList(4, 15)), withinPercentage(10));
        assertThat(window.hfMicros2() / 1e6).isCloseTo(sum(bins.subList(15, 40)), withinPercentage(10));
    }

    private static double sum(List<Double> values) {
        return values.stream().mapToDouble(value -> value).sum();
    }

    private static double[] powers(Random random, int count, double median) {
        return DoubleStream.generate(() -> median * Math.exp(0.4 * random.nextGaussian()))
                .limit(count)
                .toArray();
    }
}
