package dev.beatwire.analysis.exercise;

import dev.beatwire.analysis.holter.Period;
import org.jspecify.annotations.Nullable;

/**
 * The Ruffier test: rest, 30 squats in 45 s, sit. A rate that is unknown is NaN.
 *
 * @param firstBpm and {@code lastBpm} are of the first and last 15 s of the minute after the load
 */
record Ruffier(double restBpm, double firstBpm, double lastBpm, double loadSeconds) {
    static Ruffier of(HeartRate rate, Load load, double restBpm) {
        return new Ruffier(
                restBpm,
                rate.bySecond.mean(new Period(load.end(), load.end() + 15)),
                rate.bySecond.mean(new Period(load.end() + 45, load.end() + 60)),
                load.seconds());
    }

    double index() {
        return (restBpm + firstBpm + lastBpm - 200) / 10;
    }

    /** Only the length can be checked: the ECG does not show the squats. */
    boolean lengthFitsProtocol() {
        return Math.abs(loadSeconds - 45) <= 15;
    }

    /** The heart's reserve. Null after another load, for which the grades were not made. */
    @Nullable
    String reserve() {
        double index = index();
        if (!lengthFitsProtocol() || Double.isNaN(index)) {
            return null;
        }
        if (index < 3.5) {
            return "high";
        }
        if (index <= 6.5) {
            return "good";
        }
        if (index <= 9.5) {
            return "average";
        }
        return index <= 14.5 ? "satisfactory" : "low";
    }
}
