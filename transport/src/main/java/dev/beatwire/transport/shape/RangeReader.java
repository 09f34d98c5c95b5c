package dev.beatwire.transport.shape;

/** Reads what a {@link RangeWriter} wrote. After the last byte it reads zeros. */
final class RangeReader extends BitCoder {
    private static final int WINDOW_BYTES = 4;

    private final byte[] bytes;
    private long offset;
    private long range = FULL_RANGE;
    private int position;

    RangeReader(byte[] bytes) {
        this.bytes = bytes;
        resetContexts();
        for (int i = 0; i < WINDOW_BYTES; i++) {
            shiftIn();
        }
    }

    @Override
    boolean code(int chance, boolean ignored) {
        long split = (range >> CHANCE_BITS) * chance;
        boolean bit = offset >= range - split;
        if (bit) {
            offset -= range - split;
            range = split;
        } else {
            range -= split;
        }
        while (range < LEAST_RANGE) {
            shiftIn();
            range <<= 8;
        }
        return bit;
    }

    /** Whether the bytes end as a writer of the bits read so far would have ended them. */
    boolean isAtEnd() {
        return bytes.length <= position - WINDOW_BYTES + 1 && offset < LEAST_RANGE;
    }

    private void shiftIn() {
        offset = offset << 8 | (position < bytes.length ? bytes[position] & 0xFF : 0);
        position++;
    }
}
