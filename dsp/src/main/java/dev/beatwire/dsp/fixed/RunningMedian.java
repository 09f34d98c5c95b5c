package dev.beatwire.dsp.fixed;

/** The median of the last few values. */
public final class RunningMedian {
    private final int[] arrivals;
    private final int[] sorted;
    private int oldest;
    private int size;

    public RunningMedian(int capacity) {
        arrivals = new int[capacity];
        sorted = new int[capacity];
    }

    public void add(int value) {
        int free = size;
        if (size == sorted.length) {
            free = 0;
            while (sorted[free] != arrivals[oldest]) {
                free++;
            }
        } else {
            size++;
        }
        for (; free > 0 && sorted[free - 1] > value; free--) {
            sorted[free] = sorted[free - 1];
        }
        for (; free < size - 1 && sorted[free + 1] < value; free++) {
            sorted[free] = sorted[free + 1];
        }
        sorted[free] = value;
        arrivals[oldest] = value;
        oldest = oldest + 1 == arrivals.length ? 0 : oldest + 1;
    }

    /** The upper median, or 0 while empty. */
    public int median() {
        return size == 0 ? 0 : sorted[size / 2];
    }

    /** The value that the given fraction of the others lie below; not while empty. */
    public int quantile(int numerator, int denominator) {
        return sorted[size * numerator / denominator];
    }

    public int size() {
        return size;
    }

    public void clear() {
        size = 0;
        oldest = 0;
    }
}
