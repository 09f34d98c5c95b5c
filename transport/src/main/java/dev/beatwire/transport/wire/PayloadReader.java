package dev.beatwire.transport.wire;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** Reads a payload's fields, and refuses any that runs past the end or out of its range. */
final class PayloadReader {
    /** As milliseconds, 8,900 years; sums of a payload's worth of these cannot overflow. */
    static final long LARGEST = 1L << 48;

    private final byte[] bytes;
    private final int limit;
    private int position;

    PayloadReader(byte[] bytes, int position, int limit) {
        this.bytes = bytes;
        this.position = position;
        this.limit = limit;
    }

    boolean hasMore() {
        return position < limit;
    }

    int u8() throws MalformedPayloadException {
        require(hasMore(), "it is cut off");
        return bytes[position++] & 0xFF;
    }

    ByteBuffer rest() {
        return ByteBuffer.wrap(bytes, position, limit - position);
    }

    byte[] copyOfRest() {
        return Arrays.copyOfRange(bytes, position, limit);
    }

    long varint(long most) throws MalformedPayloadException {
        long value = 0;
        int next = 0x80;
        for (int shift = 0; next >= 0x80 && shift < 56; shift += 7) {
            next = u8();
            value |= (next & 0x7FL) << shift;
        }
        require(next < 0x80 && value <= most, "a number is out of range");
        return value;
    }

    /** The body of the section whose length comes next. */
    PayloadReader section() throws MalformedPayloadException {
        int length = (int) varint(Wire.MAX_PAYLOAD_BYTES);
        require(length <= limit - position, "it is cut off");
        position += length;
        return new PayloadReader(bytes, position - length, position);
    }

    static <T> T named(List<T> codes, int code, String what) throws MalformedPayloadException {
        if (code >= codes.size()) {
            throw new MalformedPayloadException("it has the unknown " + what + " " + code);
        }
        return codes.get(code);
    }

    static void require(boolean holds, String otherwise) throws MalformedPayloadException {
        if (!holds) {
            throw new MalformedPayloadException(otherwise);
        }
    }
}
