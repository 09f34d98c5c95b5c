package dev.beatwire.analysis.exercise;

import dev.beatwire.hal.patient.ExerciseBout;
import java.util.function.DoubleUnaryOperator;

/** Ways back to rest that the simulator's profile does not take: the excess rate that is left, from 1 to 0. */
enum Fall {
    LINE(x -> 1 - x),
    EXPONENTIAL(x -> (Math.exp(-3 * x) - Math.exp(-3)) / (1 - Math.exp(-3))),
    /** This and the next two are none of the shapes that the study fits. */
    TWO_SLOPES(x -> Math.max(1 - 2.4 * x, 0.4 * (1 - x) / 0.75)),
    LOGISTIC(x -> 0.5 - Math.tanh(3 * (x - 0.5)) / (2 * Math.tanh(1.5))),
    CUBIC(x -> Math.pow(1 - x, 3)),
    /** At the nominal time, 2 beats a minute of 50 are left. */
    ENDLESS(x -> Math.pow(0.04, x)),
    /** Stays 10 beats a minute above rest. */
    PLATEAU(x -> 0.2 + 0.8 * Math.exp(-4 * x));

    private final DoubleUnaryOperator curve;

    Fall(DoubleUnaryOperator curve) {
        this.curve = curve;
    }

    /** A ramp of 50 beats a minute over the load, then this fall. */
    DoubleUnaryOperator excessBpm(ExerciseBout bout) {
        return seconds -> {
            double share = (seconds - bout.loadEndSeconds()) / bout.recoverySeconds();
            double ramp = Math.max(0, (seconds - bout.restSeconds()) / bout.loadSeconds());
            return 50 * (share < 0 ? ramp : Math.max(0, curve.applyAsDouble(share)));
        };
    }
}
