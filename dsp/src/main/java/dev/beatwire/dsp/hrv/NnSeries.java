package dev.beatwire.dsp.hrv;

/** The NN intervals of the current window, oldest first, each at the time of the beat that ends it. */
final class NnSeries {
    /** A window of the shortest intervals, and those reported before it closes. */
    static final int CAPACITY = 2048;

    private final long[] times = new long[CAPACITY];
    private final int[] intervals = new int[CAPACITY];
    private int first;
    private int size;

    void add(long timeMicros, int nnMicros) {
        times[slot(size)] = timeMicros;
        intervals[slot(size)] = nnMicros;
        size++;
    }

    void dropBefore(long timeMicros) {
        while (size > 0 && time(0) < timeMicros) {
            first = slot(1);
            size--;
        }
    }

    int countBefore(long timeMicros) {
        int count = size;
        while (count > 0 && time(count - 1) >= timeMicros) {
            count--;
        }
        return count;
    }

    long time(int index) {
        return times[slot(index)];
    }

    int interval(int index) {
        return intervals[slot(index)];
    }

    /** Whether this interval begins at the beat that ends the one before. */
    boolean followsPrevious(int index) {
        return index > 0 && time(index) - interval(index) == time(index - 1);
    }

    private int slot(int index) {
        return (first + index) & (CAPACITY - 1);
    }
}
