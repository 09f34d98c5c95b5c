package dev.beatwire.hal.patient;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** The shape of a simulated beat. */
public enum BeatModel {
    /** The polyline of Yavorskyy and Zabytivskyy with its QRS held fixed, as a heart holds it. */
    POLYLINE,
    /** That polyline as published: every knot, the QRS too, scales with the cycle. */
    STRETCHED_POLYLINE,
    /** The skewed half-sines of Dediv et al., with fresh jitter in each beat. */
    HALF_SINE;

    /** Returns millivolts by seconds from the R peak. */
    DoubleUnaryOperator draw(Heartbeat.Origin origin, double rrBefore, double rrAfter, double tScale, Random random) {
        return switch (this) {
            case POLYLINE -> PolylineBeat.withFixedQrs(origin, rrBefore, tScale);
            case STRETCHED_POLYLINE -> PolylineBeat.stretched(origin, rrBefore, rrAfter, tScale);
            case HALF_SINE -> new HalfSineBeat(origin, rrBefore, tScale, random);
        };
    }
}
