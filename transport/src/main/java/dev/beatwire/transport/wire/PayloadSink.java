package dev.beatwire.transport.wire;

/** Takes each finished payload. The array is reused after the call. */
@FunctionalInterface
public interface PayloadSink {
    void accept(Priority priority, byte[] payload, int length);
}
