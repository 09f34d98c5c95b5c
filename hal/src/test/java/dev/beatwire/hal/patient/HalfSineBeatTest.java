package dev.beatwire.hal.patient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HalfSineBeatTest {
    private static final double STEP_SECONDS = 1e-6;

    /** P, Q, R, S and T. Their starts count from that of the P wave. */
    @ParameterizedTest
    @CsvSource({
        "0, 0.10, 0.2, 8",
        "0.16, 0.03, -0.2, 20",
        "0.19, 0.05, 1, -15",
        "0.24, 0.02, -0.3, -40",
        "0.36, 0.24, 0.35, -10"
    })
    void shouldDrawEachWaveAsASkewedHalfSineOfItsAmplitude(
            double start, double duration, double millivolts, double skew) {
        HalfSineBeat beat = new HalfSineBeat(Heartbeat.Origin.SINUS, 1, 1, new NoJitter());
        double fromR = start - 0.19 - HalfSineBeat.peakSeconds(0.05, -15);
        DoubleUnaryOperator shape = t -> Math.sin(Math.PI * t / duration) * Math.exp(skew * t);
        double largest = DoubleStream.iterate(0, t -> t < duration, t -> t + STEP_SECONDS)
                .map(shape)
                .max()
                .orElseThrow();
        for (double share : new double[] {0.01, 0.3, 0.6, 0.99}) {
            assertThat(beat.applyAsDouble(fromR + share * duration))
                    .isCloseTo(millivolts * shape.applyAsDouble(share * duration) / largest, within(1e-6));
        }
    }

    private static final class NoJitter extends Random {
        private static final long serialVersionUID = 1;

        @Override
        public synchronized double nextGaussian() {
            return 0;
        }
    }
}
