package dev.beatwire.transport.wire;

/** A payload that is not a message of a version that this build reads. */
public final class MalformedPayloadException extends Exception {
    private static final long serialVersionUID = 1L;

    MalformedPayloadException(String cause) {
        super(cause);
    }
}
