package dev.beatwire.transport.mqtt;

import dev.beatwire.transport.wire.PayloadSink;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A preallocated queue of payloads from exactly one writing thread to exactly one reading thread. The writer never
 * waits or allocates: when the ring is full, the payload is dropped and counted.
 */
public final class PayloadRing implements PayloadSink {
    private static final int LENGTH_BYTES = 2;

    private final byte[] bytes;
    private final AtomicLong written = new AtomicLong();
    private final AtomicLong read = new AtomicLong();
    private final AtomicLong dropped = new AtomicLong();

    public PayloadRing(int capacityBytes) {
        if (Integer.bitCount(capacityBytes) != 1) {
            throw new IllegalArgumentException("the capacity must be a power of two, not " + capacityBytes);
        }
        bytes = new byte[capacityBytes];
    }

    @Override
    public void accept(byte[] payload, int length) {
        long at = written.get();
        if (at + LENGTH_BYTES + length - read.get() > bytes.length) {
            dropped.incrementAndGet();
            return;
        }
        bytes[slot(at++)] = (byte) (length >> 8);
        bytes[slot(at++)] = (byte) length;
        for (int i = 0; i < length; i++) {
            bytes[slot(at++)] = payload[i];
        }
        written.set(at);
    }

    /** Removes and returns the oldest payload, if there is one. */
    byte @Nullable [] poll() {
        long at = read.get();
        if (at == written.get()) {
            return null;
        }
        byte[] payload = new byte[(bytes[slot(at)] & 0xFF) << 8 | (bytes[slot(at + 1)] & 0xFF)];
        at += LENGTH_BYTES;
        for (int i = 0; i < payload.length; i++) {
            payload[i] = bytes[slot(at++)];
        }
        read.set(at);
        return payload;
    }

    boolean isEmpty() {
        return read.get() == written.get();
    }

    long dropped() {
        return dropped.get();
    }

    private int slot(long position) {
        return (int) position & (bytes.length - 1);
    }
}
