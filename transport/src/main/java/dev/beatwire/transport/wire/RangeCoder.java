package dev.beatwire.transport.wire;

import java.nio.ByteBuffer;

/**
 * A range coder that runs in either direction: writing, each method codes its argument and returns it; reading, it
 * ignores the argument and returns what was coded. Any bytes can be read, and zeros follow the last.
 */
final class RangeCoder {
    private static final long TOP = 1L << 32;
    private static final long BOTTOM = 1L << 24;
    private static final int LONGEST_BITS = 48;

    private ByteBuffer bytes = ByteBuffer.allocate(0);
    private boolean writing;
    private int first;
    /** Writing, the low end of the range; reading, the value's distance from it. */
    private long low;

    private long range;

    void startWriting(ByteBuffer out) {
        bytes = out;
        writing = true;
        first = out.position();
        low = 0;
        range = TOP;
    }

    void startReading(ByteBuffer in) {
        bytes = in;
        writing = false;
        low = 0;
        range = 1;
        while (range < TOP) {
            shift();
        }
    }

    /** The frequencies must sum to at most 2^16. */
    int symbol(int[] frequencies, int symbol) {
        int total = 0;
        for (int frequency : frequencies) {
            total += frequency;
        }
        range /= total;
        long target = Math.min(total - 1, low / range);
        int known = 0;
        int before = 0;
        while (writing ? known < symbol : before + frequencies[known] <= target) {
            before += frequencies[known++];
        }
        narrow(before, frequencies[known]);
        return known;
    }

    /** A value under a limit of at most 2^16, all equally likely. */
    int below(int limit, int value) {
        range /= limit;
        int known = writing ? value : (int) Math.min(limit - 1, low / range);
        narrow(known, 1);
        return known;
    }

    /** A value under 2^47: its length, and then its bits. */
    long large(long value) {
        long known = 1;
        for (int bit = below(LONGEST_BITS, 63 - Long.numberOfLeadingZeros(value + 1)) - 1; bit >= 0; bit--) {
            known = known << 1 | below(2, (int) (value + 1 >> bit & 1));
        }
        return known - 1;
    }

    /** Ends with the value in the range that needs the fewest bytes. */
    void finishWriting() {
        long rounded = low + TOP - 1 & -TOP;
        low = rounded < low + range ? rounded : low + BOTTOM - 1 & -BOTTOM;
        carry();
        shift();
        while (bytes.position() > first && bytes.get(bytes.position() - 1) == 0) {
            bytes.position(bytes.position() - 1);
        }
    }

    private void narrow(int before, int frequency) {
        low += writing ? before * range : -before * range;
        range *= frequency;
        if (writing) {
            carry();
        }
        while (range < BOTTOM) {
            shift();
        }
    }

    private void carry() {
        for (int at = bytes.position() - 1; low >= TOP; at--) {
            bytes.put(at, (byte) (bytes.get(at) + 1));
            low -= bytes.get(at) == 0 ? 0 : TOP;
        }
    }

    private void shift() {
        if (writing) {
            bytes.put((byte) (low >> 24));
        }
        low = low << 8 & TOP - 1 | (!writing && bytes.hasRemaining() ? bytes.get() & 0xFF : 0);
        range <<= 8;
    }
}
