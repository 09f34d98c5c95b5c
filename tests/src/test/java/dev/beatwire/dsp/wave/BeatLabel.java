package dev.beatwire.dsp.wave;

import java.util.function.DoubleUnaryOperator;

/**
 * What is known of one beat: times in seconds, or NaN where nothing is known.
 *
 * @param pPresence 1 if a P wave leads to the beat, 0 if none does, NaN if unknown
 */
record BeatLabel(
        double mark,
        double pOnset,
        double pEnd,
        double qrsOnset,
        double qrsEnd,
        double tPeak,
        double tEnd,
        double pPresence) {
    static final double UNKNOWN = Double.NaN;

    static BeatLabel withoutBounds(double mark, double pPresence) {
        return new BeatLabel(mark, UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN, pPresence);
    }

    boolean hasBounds() {
        return !Double.isNaN(qrsOnset + qrsEnd);
    }

    boolean teaches() {
        return hasBounds() || !Double.isNaN(pPresence);
    }

    BeatLabel moved(DoubleUnaryOperator time) {
        return new BeatLabel(
                time.applyAsDouble(mark),
                time.applyAsDouble(pOnset),
                time.applyAsDouble(pEnd),
                time.applyAsDouble(qrsOnset),
                time.applyAsDouble(qrsEnd),
                time.applyAsDouble(tPeak),
                time.applyAsDouble(tEnd),
                pPresence);
    }
}
