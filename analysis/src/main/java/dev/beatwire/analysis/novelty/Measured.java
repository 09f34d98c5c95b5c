package dev.beatwire.analysis.novelty;

import org.apache.commons.math3.util.MathArrays;

/**
 * A beat in a good signal, as its deviations from the usual beat. It does not know its class.
 *
 * @param seconds of its R mark
 * @param alignedSeconds where the usual beat's R mark falls when the two are laid together
 * @param amplitudes in millivolts, at the points of a {@link Gauge}
 * @param durations in seconds
 */
@SuppressWarnings("ArrayRecordComponent") // Only carried, never compared.
record Measured(double seconds, double alignedSeconds, double[] amplitudes, double[] durations) {
    /** The root of the mean square. */
    double deviationMillivolts() {
        return MathArrays.safeNorm(amplitudes) / Math.sqrt(amplitudes.length);
    }

    double millivoltsFrom(Measured other) {
        return MathArrays.distance(amplitudes, other.amplitudes) / Math.sqrt(amplitudes.length);
    }
}
