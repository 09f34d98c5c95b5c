package dev.beatwire.dsp.fixed;

/** The latest values of a stream, addressed by their number since the stream began. */
public final class History {
    private final int[] values;
    private long count;

    /** Keeps at least the given number of values. */
    public History(int capacity) {
        values = new int[Integer.highestOneBit(capacity - 1) << 1];
    }

    public void add(int value) {
        values[(int) count++ & (values.length - 1)] = value;
    }

    /** Before the start of the stream this is its first value, and after the end its last. */
    public int at(long index) {
        return values[(int) Math.max(0, Math.min(count - 1, index)) & (values.length - 1)];
    }

    public long count() {
        return count;
    }

    public void clear() {
        count = 0;
    }
}
