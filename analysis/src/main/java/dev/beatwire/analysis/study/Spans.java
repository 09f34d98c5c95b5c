package dev.beatwire.analysis.study;

import dev.beatwire.analysis.holter.Period;
import dev.beatwire.formats.signal.BadInputException;
import org.jspecify.annotations.Nullable;

/** The part of a record that a study was asked for; null is all of it. */
public final class Spans {
    private Spans() {}

    /** Throws IllegalArgumentException, with a message for the user. */
    public static void check(@Nullable Period span) {
        if (span != null && !(span.from() >= 0 && span.seconds() > 0)) {
            throw new IllegalArgumentException("the span must start at 0 or later, and end after it starts");
        }
    }

    /** Cut to the record's length. */
    public static Period within(Subject subject, @Nullable Period span) throws BadInputException {
        double seconds = subject.findings().seconds();
        if (span == null) {
            return new Period(0, seconds);
        }
        if (span.from() >= seconds) {
            throw new BadInputException(
                    subject.file(), "ends after " + Math.round(seconds) + " s, before the span starts");
        }
        return new Period(span.from(), Math.min(seconds, span.to()));
    }
}
