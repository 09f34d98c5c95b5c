package dev.beatwire.analysis.periodic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.beatwire.analysis.study.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CovarianceTest {
    private static final Cycles WORKED = Cycles.fold(new double[] {3, 4, 3, 4, -1, 0, 3, 2}, 4);

    @Test
    void shouldGiveTheWorkedMeanAndCovariance() {
        double[][] covariance = Synphase.covariance(WORKED);

        assertThat(WORKED.mean()).containsExactly(1, 2, 3, 3);
        assertThat(Arrays.stream(covariance).mapToDouble(lags -> lags[0])).containsExactly(4.0, 4.0, 0.0, 1.0);
        assertThat(Arrays.stream(covariance).mapToDouble(lags -> lags[1]).toArray())
                .containsExactly(new double[] {4, 0, 0, -2}, within(1e-12));
    }

    @Test
    void shouldGiveTheWorkedComponents() {
        Components synphase = Synphase.components(WORKED);
        double[] atNoLag = {2.25, 0, 1, -0.75, -0.25, 0, 1, 0.75};

        assertThat(parts(synphase, 0)).containsExactly(atNoLag, within(1e-12));
        assertThat(parts(synphase, 1)).containsExactly(new double[] {0.5, 0, 1, -0.5, 1.5, 0, 1, 0.5}, within(1e-12));
        assertThat(parts(ComponentMethod.components(WORKED), 0)).containsExactly(atNoLag, within(1e-12));
    }

    @Test
    void shouldFindNoCovarianceInAPeriodicSignal() {
        Cycles cycles = Cycles.fold(
                IntStream.range(0, 500)
                        .mapToDouble(n -> Math.exp(n % 50 / 20.0))
                        .toArray(),
                50);

        assertThat(Synphase.components(cycles).f()).isLessThan(1e-20);
        assertThat(ComponentMethod.components(cycles).f()).isLessThan(1e-20);
    }

    @Test
    void shouldFindTheDepthOfModulatedNoise() {
        double depth = 0.6;
        Cycles cycles = Cycles.fold(modulated(depth, 50, 4000), 50);

        for (Components found : List.of(Synphase.components(cycles), ComponentMethod.components(cycles))) {
            assertThat(found.real(0, 0)).isCloseTo(1 + depth * depth / 2, within(0.015));
            assertThat(found.magnitude(1, 0)).isCloseTo(depth, within(0.015));
            assertThat(found.magnitude(2, 0)).isCloseTo(depth * depth / 4, within(0.015));
            assertThat(found.magnitude(3, 0)).isLessThan(0.015);
        }
    }

    @Test
    void shouldEqualTheComponentMethodsOwnSum() {
        Cycles cycles = Cycles.fold(modulated(0.8, 45, 7), 45);
        Components found = ComponentMethod.components(cycles);
        double[] c = cycles.centred();

        double sumOfMagnitudes = 0;
        for (int k = 0; k < 20; k++) {
            for (int lag = 0; lag < 45; lag++) {
                double real = 0;
                double imaginary = 0;
                for (int n = 0; n + lag < c.length; n++) {
                    real += c[n] * c[n + lag] * Math.cos(2 * Math.PI * k * n / 45) / (c.length - lag);
                    imaginary -= c[n] * c[n + lag] * Math.sin(2 * Math.PI * k * n / 45) / (c.length - lag);
                }
                assertThat(found.real(k, lag)).isCloseTo(real, within(1e-10));
                assertThat(found.imaginary(k, lag)).isCloseTo(imaginary, within(1e-10));
                sumOfMagnitudes += Math.hypot(real, imaginary);
            }
        }
        assertThat(found.f()).isCloseTo(sumOfMagnitudes / 20 / 45, within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 60, 300})
    void shouldAgreeButForTheEdge(int count) {
        Cycles cycles = Cycles.fold(modulated(0.8, 100, count), 100);

        assertThat(Synphase.components(cycles).differenceFrom(ComponentMethod.components(cycles)))
                .isLessThan(0.1 / count);
    }

    @Test
    void shouldSeeJitterOnlyWithAFixedPeriod() {
        double[] peaks = {0.5, 1.3, 2.2, 3.0, 3.95, 4.8, 5.6};
        double[] values = new double[3000];
        for (int beat = 0; beat + 1 < peaks.length; beat++) {
            for (int n = (int) (peaks[beat] * 500); n <= peaks[beat + 1] * 500 + 2; n++) {
                values[n] = Math.cos(2 * Math.PI * (n / 500.0 - peaks[beat]) / (peaks[beat + 1] - peaks[beat]));
            }
        }
        Samples samples = new Samples(0, 500, values);

        assertThat(WindowFeature.f(samples, peaks, Mode.FIXED).orElseThrow()).isGreaterThan(1e-4);
        assertThat(WindowFeature.f(samples, peaks, Mode.RESAMPLED).orElseThrow())
                .isLessThan(1e-8);
        assertThat(WindowFeature.f(samples, Arrays.copyOf(peaks, 4), Mode.FIXED))
                .isEmpty();
        values[1000] = Double.NaN;
        assertThat(WindowFeature.f(samples, peaks, Mode.RESAMPLED)).isEmpty();
    }

    private static double[] modulated(double depth, int period, int count) {
        Random random = new Random(1);
        return IntStream.range(0, period * count)
                .mapToDouble(n -> random.nextGaussian() * (1 + depth * Math.cos(2 * Math.PI * n / period)))
                .toArray();
    }

    private static double[] parts(Components components, int lag) {
        return IntStream.range(0, 2 * components.harmonics())
                .mapToDouble(i -> i % 2 == 0 ? components.real(i / 2, lag) : components.imaginary(i / 2, lag))
                .toArray();
    }
}
