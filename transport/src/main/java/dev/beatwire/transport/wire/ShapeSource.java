package dev.beatwire.transport.wire;

/** What writes the shape of the ECG into a message. Each call is for the next stretch of the recording. */
public interface ShapeSource {
    /** Returns how many bytes it stored. */
    int encode(long startMillis, long endMillis, boolean last, byte[] out);

    /** This stretch goes without its shape. */
    void discard(long endMillis);
}
