package dev.beatwire.hal.patient;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/**
 * P, PQ, Q, R, S, ST and T in a row, each {@code sin(pi t / D) exp(c t)} scaled to its amplitude. The baseline takes
 * whatever the rhythm leaves between beats.
 */
final class HalfSineBeat implements DoubleUnaryOperator {
    private static final double[] MILLIVOLTS = {0.2, 0, -0.2, 1, -0.3, 0, 0.35};
    private static final double[] SECONDS = {0.10, 0.06, 0.03, 0.05, 0.02, 0.10, 0.24};
    private static final double[] SKEW_PER_SECOND = {8, 0, 20, -15, -40, 0, -10};
    private static final int Q = 2;
    private static final int R = 3;
    private static final int S = 4;
    private static final double JITTER_SHARE = 0.02;

    private final double[] durations = new double[SECONDS.length];
    private final double[] scales = new double[SECONDS.length];
    private final double onsetToR;

    HalfSineBeat(Heartbeat.Origin origin, double rrBefore, double tScale, Random random) {
        WaveGains gains = WaveGains.of(origin, tScale);
        double give = Math.sqrt(Math.min(rrBefore, SimulatedPatient.SLOWEST_SHAPING_SECONDS));
        for (int i = 0; i < SECONDS.length; i++) {
            durations[i] = SECONDS[i] * (i < Q || i > S ? give : gains.qrsWidth()) * jitter(random);
            double amplitude = MILLIVOLTS[i] * (i < Q ? gains.p() : i <= S ? gains.qrs() : gains.t()) * jitter(random);
            scales[i] =
                    amplitude / wave(peakSeconds(durations[i], SKEW_PER_SECOND[i]), durations[i], SKEW_PER_SECOND[i]);
        }
        onsetToR = Arrays.stream(durations, 0, R).sum() + peakSeconds(durations[R], SKEW_PER_SECOND[R]);
    }

    static double peakSeconds(double duration, double skew) {
        return duration / Math.PI * StrictMath.atan2(Math.PI / duration, -skew);
    }

    private static double wave(double t, double duration, double skew) {
        return StrictMath.sin(Math.PI * t / duration) * StrictMath.exp(skew * t);
    }

    private static double jitter(Random random) {
        return 1 + JITTER_SHARE * random.nextGaussian();
    }

    @Override
    public double applyAsDouble(double secondsFromR) {
        double t = secondsFromR + onsetToR;
        for (int i = 0; i < durations.length && t >= 0; i++) {
            if (t < durations[i]) {
                return scales[i] * wave(t, durations[i], SKEW_PER_SECOND[i]);
            }
            t -= durations[i];
        }
        return 0;
    }
}
