package dev.beatwire.analysis.exercise;

import dev.beatwire.analysis.holter.Period;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/**
 * The longest and the shortest sinus interval on standing up.
 *
 * @param reason why both are NaN
 */
record Orthostatic(
        double standSeconds,
        double longestMillis,
        double shortestMillis,
        @Nullable String reason) {
    /** The rate peaks near the 15th beat and is lowest again near the 30th. */
    static final double SECONDS = 40;

    /** An extreme could hide in a larger hole. */
    private static final double LEAST_SHARE_KNOWN = 0.85;

    static Orthostatic of(HeartRate rate, double standSeconds) {
        Period span = new Period(standSeconds, standSeconds + SECONDS);
        DoubleSummaryStatistics rr =
                rate.intervals(span).stream().mapToDouble(Period::seconds).summaryStatistics();
        if (span.to() > rate.record().to()) {
            return absent(standSeconds, "the record ends less than 40 s after standing up");
        }
        if (rr.getSum() < LEAST_SHARE_KNOWN * SECONDS) {
            return absent(standSeconds, "intervals are missing after standing up, because of " + rate.trouble(span));
        }
        return new Orthostatic(standSeconds, 1000 * rr.getMax(), 1000 * rr.getMin(), null);
    }

    double indexPercent() {
        return 100 * (longestMillis - shortestMillis) / longestMillis;
    }

    /** Against the normal range of 25 to 30. */
    @Nullable
    String range() {
        if (reason != null) {
            return null;
        }
        long index = Math.round(indexPercent());
        if (index < 25) {
            return "below";
        }
        return index <= 30 ? "within" : "above";
    }

    private static Orthostatic absent(double standSeconds, String reason) {
        return new Orthostatic(standSeconds, Double.NaN, Double.NaN, reason);
    }
}
