package dev.beatwire.transport.wire;

import java.nio.ByteBuffer;

/** Numbers one recording's messages and frames their sections, which must come in the order of their bits. */
final class MessageWriter {
    private static final int LEAD = 0;

    private final int recording;
    private final PayloadSink sink;
    private final ByteBuffer message = ByteBuffer.allocate(Wire.MAX_PAYLOAD_BYTES);
    private final ByteBuffer framed = ByteBuffer.allocate(Wire.MAX_PAYLOAD_BYTES);
    private final ByteBuffer open = ByteBuffer.allocate(Wire.MAX_PAYLOAD_BYTES);
    private long sequence;
    private int present;

    MessageWriter(int recording, long firstSequence, PayloadSink sink) {
        this.recording = recording;
        this.sink = sink;
        sequence = firstSequence;
    }

    /** Returns the buffer for a section's body. */
    ByteBuffer section(int bit) {
        if (present != 0) {
            Wire.putVarint(framed, open.position());
            framed.put(open.flip());
        }
        present |= 1 << bit;
        return open.clear();
    }

    void send(Priority priority, long startSeconds, long spanSeconds) {
        message.clear()
                .put((byte) (Wire.VERSION << 4 | LEAD))
                .put((byte) (recording >> 16))
                .putShort((short) recording);
        Wire.putVarint(message, sequence++);
        Wire.putVarint(message, startSeconds);
        Wire.putVarint(message, spanSeconds);
        Wire.putVarint(message, present);
        message.put(framed.flip()).put(open.flip());
        framed.clear();
        open.clear();
        present = 0;
        sink.accept(priority, message.array(), message.position());
    }
}
