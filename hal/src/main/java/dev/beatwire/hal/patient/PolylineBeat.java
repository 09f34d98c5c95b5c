package dev.beatwire.hal.patient;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** The reference cycle of Yavorskyy and Zabytivskyy: 15 knots over 440 samples at 500 Hz. */
final class PolylineBeat implements DoubleUnaryOperator {
    private static final int[] POSITIONS = {0, 27, 59, 91, 131, 141, 163, 185, 195, 275, 307, 339, 357, 390, 440};
    private static final int[] AMPLITUDES = {0, 1, 40, 1, 0, -34, 118, -99, 0, 2, 21, 2, 0, 0, 0};
    private static final int QRS_ONSET = 4;
    private static final int R = 6;
    private static final int QRS_END = 8;
    private static final double KNOT_RATE_HZ = 500;
    private static final double CYCLE_SECONDS = 0.88;

    private final double[] seconds = new double[POSITIONS.length];
    private final double[] millivolts = new double[POSITIONS.length];

    private PolylineBeat(WaveGains gains, IntToDoubleFunction knotSamplesFromR) {
        for (int i = 0; i < POSITIONS.length; i++) {
            seconds[i] = knotSamplesFromR.applyAsDouble(i) / KNOT_RATE_HZ;
            double gain = i < QRS_ONSET ? gains.p() : i <= QRS_END ? gains.qrs() : gains.t();
            millivolts[i] = gain * AMPLITUDES[i] / AMPLITUDES[R];
        }
    }

    /** Outside the QRS, durations follow the square root of the interval, as QT does. */
    static PolylineBeat withFixedQrs(Heartbeat.Origin origin, double rrBefore, double tScale) {
        WaveGains gains = WaveGains.of(origin, tScale);
        double give = Math.sqrt(Math.min(rrBefore, SimulatedPatient.SLOWEST_SHAPING_SECONDS) / CYCLE_SECONDS);
        return new PolylineBeat(gains, knot -> {
            int qrsEdge = POSITIONS[Math.max(QRS_ONSET, Math.min(QRS_END, knot))];
            return (qrsEdge - POSITIONS[R]) * gains.qrsWidth() + (POSITIONS[knot] - qrsEdge) * give;
        });
    }

    /** A cycle runs from R to R here, so that the cycle lengths are the RR intervals. */
    static PolylineBeat stretched(Heartbeat.Origin origin, double rrBefore, double rrAfter, double tScale) {
        return new PolylineBeat(
                WaveGains.of(origin, tScale),
                knot -> Math.rint((POSITIONS[knot] - POSITIONS[R]) * (knot < R ? rrBefore : rrAfter) / CYCLE_SECONDS));
    }

    @Override
    public double applyAsDouble(double secondsFromR) {
        for (int i = 1; i < seconds.length; i++) {
            if (secondsFromR >= seconds[i - 1] && secondsFromR < seconds[i]) {
                double share = (secondsFromR - seconds[i - 1]) / (seconds[i] - seconds[i - 1]);
                return millivolts[i - 1] + share * (millivolts[i] - millivolts[i - 1]);
            }
        }
        return 0;
    }
}
