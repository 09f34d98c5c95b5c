package dev.beatwire.analysis.recording;

import dev.beatwire.formats.signal.Signal;
import java.io.IOException;
import java.util.Arrays;

/** Stretches of a signal, in one pass. It holds only the last, so a day fits. */
public final class Stretches {
    private final Signal signal;
    /** The samples just before the position, which the next stretch may overlap. */
    private int[] held = new int[0];

    private long position;

    public Stretches(Signal signal) {
        this.signal = signal;
    }

    /** No stretch may start before the one read last. Samples beyond the end are missing. */
    public int[] read(long start, int length) throws IOException {
        if (start < position - held.length) {
            throw new IllegalArgumentException("stretches must be read in the order of their starts");
        }
        if (start > position) {
            signal.skip(start - position);
        }
        int filled = (int) Math.max(0, position - start);
        held = Arrays.copyOfRange(held, held.length - filled, held.length - filled + Math.max(filled, length));
        for (int count = 1; filled < held.length && count > 0; filled += count) {
            count = signal.read(held, filled, held.length - filled);
        }
        Arrays.fill(held, filled, held.length, Signal.MISSING);
        position = start + held.length;
        return Arrays.copyOf(held, length);
    }
}
