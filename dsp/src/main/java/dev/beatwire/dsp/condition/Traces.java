package dev.beatwire.dsp.condition;

import dev.beatwire.dsp.fixed.History;

/**
 * The last seconds of one unbroken stretch of conditioned ECG, as the stages read them: at the input's rate, and in
 * ticks of 8 ms, so that no model depends on the rate. A tick is the mean of its 8 ms: its sum is below 2^19 x 500 and
 * the reciprocal is Q24, so their product is below 2^45.
 */
public final class Traces {
    public static final int TICKS_PER_SECOND = 125;
    public static final int MILLIS_PER_TICK = 8;

    private static final int KEPT_SECONDS = 6;

    private final int rateHz;
    private final long reciprocalQ24;
    private final History samples;
    private final History ticks = new History(KEPT_SECONDS * TICKS_PER_SECOND);
    private int phase;
    private int sum;

    public Traces(int rateHz) {
        this.rateHz = rateHz;
        reciprocalQ24 = (1L << 24) / rateHz;
        samples = new History(KEPT_SECONDS * rateHz);
    }

    public void restart() {
        samples.clear();
        ticks.clear();
        phase = 0;
        sum = 0;
    }

    /** Returns whether this sample completed a tick. */
    public boolean add(int microvolts) {
        samples.add(microvolts);
        phase += TICKS_PER_SECOND;
        sum += microvolts * TICKS_PER_SECOND;
        if (phase < rateHz) {
            return false;
        }
        phase -= rateHz;
        int carried = microvolts * phase;
        ticks.add((int) (((sum - carried) * reciprocalQ24 + (1 << 23)) >> 24));
        sum = carried;
        return true;
    }

    public int rateHz() {
        return rateHz;
    }

    public History samples() {
        return samples;
    }

    public History ticks() {
        return ticks;
    }
}
