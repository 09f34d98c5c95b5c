package dev.beatwire.analysis.variability;

import dev.beatwire.analysis.statistics.Stationarity;
import dev.beatwire.analysis.statistics.TwoSamples;
import dev.beatwire.analysis.statistics.Verdict;

/** The like series of two records. */
record Compared(Series own, Series other, Verdict means, Verdict spreads) {
    static Compared of(Series own, Series other) {
        return new Compared(
                own,
                other,
                TwoSamples.welch(own.values(), other.values()),
                TwoSamples.levene(own.values(), other.values()));
    }

    boolean isLongEnough() {
        return Math.min(own.values().length, other.values().length) >= Stationarity.LEAST;
    }
}
