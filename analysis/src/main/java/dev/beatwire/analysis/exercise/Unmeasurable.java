package dev.beatwire.analysis.exercise;

/** The record does not allow a measure. The message is the reason: it starts in lower case and has no full stop. */
final class Unmeasurable extends Exception {
    private static final long serialVersionUID = 1L;

    final Recovery.Status status;
    final String reason;

    Unmeasurable(Recovery.Status status, String reason) {
        super(reason);
        this.status = status;
        this.reason = reason;
    }
}
