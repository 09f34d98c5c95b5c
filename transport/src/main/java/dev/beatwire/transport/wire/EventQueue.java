package dev.beatwire.transport.wire;

/** Events that wait for their message: a time, a second number and a small code each. */
final class EventQueue {
    private final long[] times;
    private final long[] values;
    private final int[] codes;
    private int size;

    EventQueue(int capacity) {
        times = new long[capacity];
        values = new long[capacity];
        codes = new int[capacity];
    }

    void add(long timeMillis, long value, int code) {
        times[size] = timeMillis;
        values[size] = value;
        codes[size++] = code;
    }

    int size() {
        return size;
    }

    /** For events that came in time order. */
    int countBefore(long timeMillis) {
        int count = 0;
        while (count < size && times[count] < timeMillis) {
            count++;
        }
        return count;
    }

    long time(int index) {
        return times[index];
    }

    long value(int index) {
        return values[index];
    }

    int code(int index) {
        return codes[index];
    }

    void remove(int from, int count) {
        size -= count;
        System.arraycopy(times, from + count, times, from, size - from);
        System.arraycopy(values, from + count, values, from, size - from);
        System.arraycopy(codes, from + count, codes, from, size - from);
    }
}
