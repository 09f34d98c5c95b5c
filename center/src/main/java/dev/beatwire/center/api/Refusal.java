package dev.beatwire.center.api;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Why a request is not carried out. Its message goes to the caller, and never holds a patient's name. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** In lower case, these are the API's error codes. */
    public enum Cause {
        BAD_REQUEST(400),
        SPAN_TOO_LONG(400),
        WEAK_PASSWORD(400),
        TOO_FEW_SPECTRA(400),
        WRONG_LOGIN(401),
        LOGIN_NEEDED(401),
        FORBIDDEN(403),
        NOT_FOUND(404),
        NO_DATA(404),
        NAME_TAKEN(409),
        LAST_ADMINISTRATOR(409),
        PATIENT_HAS_RECORDER(409),
        NOT_FETCHED(409),
        TOO_LARGE(413),
        TOO_MANY_ATTEMPTS(429),
        INTERNAL(500),
        BUSY(503),
        UNAVAILABLE(503);

        private final int status;

        Cause(int status) {
            this.status = status;
        }
    }

    private final Cause reason;

    public Refusal(Cause reason, String message) {
        super(message, null, false, false);
        this.reason = reason;
    }

    public static Refusal bad(String message) {
        return new Refusal(Cause.BAD_REQUEST, message);
    }

    public static Refusal noSuch(String thing) {
        return new Refusal(Cause.NOT_FOUND, "No such " + thing + ".");
    }

    public static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw bad(otherwise);
        }
    }

    /** A user's text, stripped; null if it is blank. Only a note may have line breaks and tabs. */
    public static @Nullable String text(String field, @Nullable String text, int longest, boolean multiline) {
        if (text == null || text.isBlank()) {
            return null;
        }
        require(text.strip().length() <= longest, field + " may have at most " + longest + " characters.");
        require(
                text.strip()
                        .chars()
                        .noneMatch(c -> Character.isISOControl(c) && !(multiline && "\t\r\n".indexOf(c) >= 0)),
                field + " may hold no control character.");
        return text.strip();
    }

    public int status() {
        return reason.status;
    }

    public String code() {
        return reason.name().toLowerCase(Locale.ROOT);
    }
}
