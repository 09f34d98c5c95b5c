package dev.beatwire.analysis.exercise;

import org.jspecify.annotations.Nullable;

/**
 * The answer of the band rule for one curve.
 *
 * @param seconds from the load's end until the curve entered its resting band to stay; NaN unless recovered
 * @param reason why there is no time
 */
record Recovery(Status status, double seconds, @Nullable String reason) {
    enum Status {
        RECOVERED,
        NOT_RECOVERED,
        NO_RESPONSE,
        UNMEASURABLE
    }

    static Recovery after(double seconds) {
        return new Recovery(Status.RECOVERED, seconds, null);
    }

    static Recovery absent(Status status, String reason) {
        return new Recovery(status, Double.NaN, reason);
    }
}
