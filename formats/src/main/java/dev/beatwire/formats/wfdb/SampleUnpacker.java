package dev.beatwire.formats.wfdb;

import dev.beatwire.formats.signal.Signal;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;

/** The digital samples of one signal file, in stored order. */
final class SampleUnpacker implements Closeable {
    /** The file has no further whole sample. */
    static final int END = Integer.MAX_VALUE;

    private final InputStream in;
    private final boolean twelveBits;
    private final byte[] buffer = new byte[1 << 16];
    private int position;
    private int limit;
    /** Format 212 keeps the second sample's top bits in the first one's last byte. */
    private int heldBits = -1;

    SampleUnpacker(InputStream in, int format) {
        this.in = in;
        twelveBits = format == 212;
    }

    static boolean supports(int format) {
        return format == 16 || format == 212;
    }

    /** The next sample, {@link #END}, or {@link Signal#MISSING} for the format's most negative value. */
    int next() throws IOException {
        int low = nextByte();
        int high = heldBits >= 0 ? heldBits : nextByte();
        if ((low | high) < 0) {
            return END;
        }
        if (twelveBits) {
            heldBits = heldBits >= 0 ? -1 : high >> 4;
        }
        int unusedBits = twelveBits ? 20 : 16;
        int topAligned = (high << 8 | low) << unusedBits;
        return topAligned == Integer.MIN_VALUE ? Signal.MISSING : topAligned >> unusedBits;
    }

    private int nextByte() throws IOException {
        if (position == limit) {
            position = 0;
            limit = in.readNBytes(buffer, 0, buffer.length);
            if (limit == 0) {
                return -1;
            }
        }
        return buffer[position++] & 0xFF;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
