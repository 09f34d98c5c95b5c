package dev.beatwire.dsp.morphology;

/**
 * A second-order Butterworth filter on the {@link Grid}, run forwards and then backwards.
 *
 * <p>Values are microvolts below 2^23, the state is Q10 and coefficients are Q26 below 2, so sums stay below 2^62.
 */
final class ZeroPhaseFilter {
    private static final int COEFFICIENT_BITS = 26;
    private static final int STATE_BITS = 10;
    /** A high-pass starts from the mean of this many points, so that a QRS at the edge is no step. */
    private static final int SETTLING_POINTS = 128;

    private final boolean highPass;
    private final long outer;
    private final long middle;
    private final long lastFeedback;
    private final long olderFeedback;

    ZeroPhaseFilter(boolean highPass, int cornerMillihertz) {
        this.highPass = highPass;
        double warped = StrictMath.tan(Math.PI * cornerMillihertz / (1000.0 * Grid.RATE_HZ));
        double square = warped * warped;
        double scale = (1 << COEFFICIENT_BITS) / (1 + Math.sqrt(2) * warped + square);
        outer = Math.round(highPass ? scale : square * scale);
        middle = highPass ? -2 * outer : 2 * outer;
        lastFeedback = Math.round(2 * (1 - square) * scale);
        olderFeedback = Math.round(-(1 - Math.sqrt(2) * warped + square) * scale);
    }

    /** Filters the first {@code count} values in place; there is at least one. */
    void apply(int[] values, int count) {
        run(values, 0, 1, count);
        run(values, count - 1, -1, count);
    }

    private void run(int[] values, int first, int direction, int count) {
        int settling = highPass ? Math.min(count, SETTLING_POINTS) : 1;
        long sum = 0;
        for (int i = 0; i < settling; i++) {
            sum += values[first + i * direction];
        }
        long lastIn = sum / settling << STATE_BITS;
        long olderIn = lastIn;
        long lastOut = highPass ? 0 : lastIn;
        long olderOut = lastOut;
        for (int i = 0, at = first; i < count; i++, at += direction) {
            long in = (long) values[at] << STATE_BITS;
            long known = outer * (in + olderIn) + middle * lastIn + olderFeedback * olderOut;
            olderOut = lastOut;
            lastOut = (known + (1 << (COEFFICIENT_BITS - 1)) + lastFeedback * lastOut) >> COEFFICIENT_BITS;
            olderIn = lastIn;
            lastIn = in;
            values[at] = (int) ((lastOut + (1 << (STATE_BITS - 1))) >> STATE_BITS);
        }
    }
}
