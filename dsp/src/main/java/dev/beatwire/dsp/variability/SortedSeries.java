package dev.beatwire.dsp.variability;

/** One window's values, kept in order as they come, so that closing the window takes no sort. */
final class SortedSeries {
    /** Five minutes at over 400 beats a minute. */
    private static final int MOST = 2048;

    private final int[] values = new int[MOST];
    private final Descriptors descriptors = new Descriptors();
    private final int modeStep;
    private int count;

    SortedSeries(int modeStep) {
        this.modeStep = modeStep;
    }

    void add(int value) {
        if (value != WaveChanges.ABSENT && count < MOST) {
            int place = count++;
            for (; place > 0 && values[place - 1] > value; place--) {
                values[place] = values[place - 1];
            }
            values[place] = value;
        }
    }

    void close() {
        descriptors.describe(values, count, modeStep);
        count = 0;
    }

    /** Of the window that was closed last. */
    Descriptors descriptors() {
        return descriptors;
    }
}
