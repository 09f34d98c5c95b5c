package dev.beatwire.dsp.model;

import dev.beatwire.dsp.fixed.IntegerMath;

/** A model's inputs, filled in order and reused. All are Q8, and best kept within a few units of 0. */
public final class Features {
    private final int[] values;
    private int filled;

    public Features(int count) {
        values = new int[count];
    }

    public void add(int valueQ8) {
        values[filled++] = valueQ8;
    }

    public void add(boolean flag) {
        add(flag ? Network.ONE : 0);
    }

    /** Saturates at the given number of units either side of 0. */
    public void addWithin(int valueQ8, int units) {
        add(IntegerMath.clamp(valueQ8, -units * Network.ONE, units * Network.ONE));
    }

    /** The base-2 log of a ratio, within three octaves. */
    public void addLogRatio(long value, long reference) {
        addWithin(IntegerMath.log2Q8(value) - IntegerMath.log2Q8(reference), 3);
    }

    /** Returns the values, and starts over. */
    public int[] take() {

        filled = 0;
        return values;
    }
}
