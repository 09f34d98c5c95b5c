package dev.beatwire.transport.shape;

/** Bytes that are not a morphology section of the message that they came with. */
public final class MalformedShapeException extends Exception {
    private static final long serialVersionUID = 1L;

    MalformedShapeException(String cause) {
        super(cause);
    }
}
