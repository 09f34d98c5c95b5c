package dev.beatwire.transport.wire;

/** Events that wait for their message, in time order: a time and a small code each. */
final class PendingEvents {
    private final long[] times;
    private final int[] codes;
    private int size;

    PendingEvents(int capacity) {
        times = new long[capacity];
        codes = new int[capacity];
    }

    void add(long timeMillis, int code) {
        times[size] = timeMillis;
        codes[size++] = code;
    }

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

    int code(int index) {
        return codes[index];
    }

    void removeFirst(int count) {
        size -= count;
        System.arraycopy(times, count, times, 0, size);
        System.arraycopy(codes, count, codes, 0, size);
    }
}
