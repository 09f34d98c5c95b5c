package dev.beatwire.analysis.cycle;

/** A record is too short, noisy or irregular for an answer. The message says which, in lower case. */
public final class Unsuited extends Exception {
    private static final long serialVersionUID = 1;

    public Unsuited(String reason) {
        super(reason);
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
