package dev.beatwire.analysis.exercise;

import dev.beatwire.analysis.holter.Period;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Where a smoothed curve lies at rest.
 *
 * @param halfWidth two standard deviations, or two of their floor
 */
record RestingBand(double mean, double sd, double halfWidth) {
    /** Empty where too much of the rest is unknown. */
    static Optional<RestingBand> of(Trend smooth, Period rest, double leastSd) {
        // The smoothing reaches into the load, and at the other end perhaps beyond the record.
        Period clear = new Period(rest.from() + Trend.REACH_SECONDS / 2.0, rest.to() - Trend.REACH_SECONDS);
        double mean = smooth.mean(clear);
        if (Double.isNaN(mean)) {
            return Optional.empty();
        }
        double sd = Math.sqrt(StatUtils.variance(smooth.known(clear).toArray()));
        return Optional.of(new RestingBand(mean, sd, 2 * Math.max(sd, leastSd)));
    }

    double low() {
        return mean - halfWidth;
    }

    double high() {
        return mean + halfWidth;
    }

    boolean holds(double value) {
        return Math.abs(value - mean) <= halfWidth;
    }
}
