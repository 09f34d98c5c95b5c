package dev.beatwire.dsp.qrs;

/**
 * Brings any input rate down to 125 ticks a second, each the mean of its 8 ms, so that later stages have one rate.
 * The sum of a tick is below 2^19 x 500 and the reciprocal Q24, so their product is below 2^45.
 */
final class Decimator {
    static final int TICKS_PER_SECOND = 125;

    private final int rateHz;
    private final long reciprocalQ24;
    private int phase;
    private int sum;
    private int mean;

    Decimator(int rateHz) {
        this.rateHz = rateHz;
        reciprocalQ24 = (1L << 24) / rateHz;
    }

    void restart() {
        phase = 0;
        sum = 0;
    }

    /** Returns whether this sample completed a tick. */
    boolean add(int microvolts) {
        phase += TICKS_PER_SECOND;
        sum += microvolts * TICKS_PER_SECOND;
        if (phase < rateHz) {
            return false;
        }
        phase -= rateHz;
        int carried = microvolts * phase;
        mean = (int) (((sum - carried) * reciprocalQ24 + (1 << 23)) >> 24);
        sum = carried;
        return true;
    }

    int mean() {
        return mean;
    }
}
