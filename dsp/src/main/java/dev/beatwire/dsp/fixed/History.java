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
        long held = index >= 0 && index < count ? index : Math.max(0, Math.min(count - 1, index));
        return values[(int) held & (values.length - 1)];
    }

    /** Fills the array with the values from the given index on, as {@link #at} gives them. */
    public void copy(long from, int[] into) {
        int start = (int) from & (values.length - 1);
        if (from >= 0 && from + into.length <= count && start + into.length <= values.length) {
            System.arraycopy(values, start, into, 0, into.length);
            return;
        }
        for (int i = 0; i < into.length; i++) {
            into[i] = at(from + i);
        }
    }

    public long count() {
        return count;
    }

    public void clear() {
        count = 0;
    }
}
