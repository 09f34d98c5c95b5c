package dev.beatwire.analysis.exercise;

import dev.beatwire.analysis.holter.Period;

/** When the load began and ended, in seconds from the record's start, and how each is known. */
record Load(double start, Source startSource, double end, Source endSource) {
    static final double SHORTEST_SECONDS = 5;
    static final double LONGEST_SECONDS = 2 * 3600;
    static final double LEAST_REST_SECONDS = 60;

    private static final double LONGEST_REST_SECONDS = 300;
    private static final double LONGEST_RECOVERY_SECONDS = 3600;
    /** After a short effort the rate goes on rising for a while. */
    private static final double LATEST_PEAK_SECONDS = 30;

    enum Source {
        OPTION,
        BUTTON,
        HEART_RATE
    }

    double seconds() {
        return end - start;
    }

    String phaseAt(double seconds) {
        if (seconds < start) {
            return "rest";
        }
        return seconds < end ? "load" : "recovery";
    }

    Period rest() {
        return new Period(Math.max(0, start - LONGEST_REST_SECONDS), start);
    }

    /** Where the load's effect is greatest. */
    Period response() {
        return new Period(start, end + LATEST_PEAK_SECONDS);
    }

    Period recovery(Period record) {
        return new Period(end, Math.min(record.to(), end + LONGEST_RECOVERY_SECONDS));
    }

    Period test(Period record) {
        return new Period(rest().from(), recovery(record).to());
    }
}
