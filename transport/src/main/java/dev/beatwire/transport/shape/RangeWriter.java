package dev.beatwire.transport.shape;

/** Writes bits as one long fraction. Bytes beyond the array are counted and dropped, so that a trial cannot overflow. */
final class RangeWriter extends BitCoder {
    private final byte[] bytes;
    private long low;
    private long range;
    private int length;

    RangeWriter(int capacity) {
        bytes = new byte[capacity];
    }

    void restart() {
        resetContexts();
        low = 0;
        range = FULL_RANGE;
        length = 0;
    }

    @Override
    boolean code(int chance, boolean bit) {
        long split = (range >> CHANCE_BITS) * chance;
        if (bit) {
            low += range - split;
            range = split;
        } else {
            range -= split;
        }
        while (range < LEAST_RANGE) {
            shiftOut();
            range <<= 8;
        }
        return bit;
    }

    /** Returns the length, which is at least 1. A reader supplies zeros after the end, so one more byte is enough. */
    int finish() {
        low = (low + LEAST_RANGE - 1) & -LEAST_RANGE;
        shiftOut();
        while (length > 1 && length <= bytes.length && bytes[length - 1] == 0) {
            length--;
        }
        return length;
    }

    void copyTo(byte[] out) {
        System.arraycopy(bytes, 0, out, 0, length);
    }

    private void shiftOut() {
        if (length < bytes.length) {
            boolean carry = low >= FULL_RANGE;
            for (int at = length - 1; carry; at--) {
                carry = ++bytes[at] == 0;
            }
            bytes[length] = (byte) (low >> 24);
        }
        length++;
        low = (low & (LEAST_RANGE - 1)) << 8;
    }
}
