package dev.beatwire.dsp.condition;

/**
 * Subtracts two oscillators that follow the hum: at 50 and 60 Hz, or at the known mains frequency and its double. With
 * small errors this is exactly a pair of second-order notches, a hundredth of the rate wide. Unlike those it does not
 * ring after a QRS: the error that steers the oscillators is limited to four times its recent mean, which a QRS exceeds
 * only briefly and hum for long enough to raise it.
 *
 * <p>Samples are Q8 microvolts below 2^29 and coefficients Q24 below 2. The oscillators follow the input and stay within
 * a few times its size, which leaves their products eight bits to spare.
 */
final class HumCanceller {
    private static final int COEFFICIENT_BITS = 24;
    /** A shift and not a product, because each sample waits for the one before. */
    private static final int STEERING_SHIFT = 5;

    private static final long LEAST_LIMIT = 2 << 8;
    /** Hum up to a millivolt is caught at once after a start. */
    private static final long FIRST_MEAN_ERROR = 250 << 8;

    private static final int MEAN_SHIFT = 7;

    private final long twoCosLow;
    private final long twoCosHigh;
    private long lastLow;
    private long olderLow;
    private long lastHigh;
    private long olderHigh;
    private long lastOut;
    private long olderOut;
    private long meanError;

    HumCanceller(int rateHz, Mains mains) {
        int lowHz = mains == Mains.HZ_60 ? 60 : 50;
        twoCosLow = twoCos(lowHz, rateHz);
        twoCosHigh = twoCos(mains == Mains.BOTH ? 60 : 2 * lowHz, rateHz);
    }

    private static long twoCos(int hz, int rateHz) {
        return Math.round(StrictMath.cos(2 * Math.PI * hz / rateHz) * (2 << COEFFICIENT_BITS));
    }

    void restart() {
        lastLow = olderLow = lastHigh = olderHigh = lastOut = olderOut = 0;
        meanError = FIRST_MEAN_ERROR;
    }

    long next(long sample) {
        long low = (twoCosLow * lastLow >> COEFFICIENT_BITS) - olderLow;
        long high = (twoCosHigh * lastHigh >> COEFFICIENT_BITS) - olderHigh;
        long error = sample - olderOut - low - high;
        // The one's complement is as good as the size here, and quicker.
        long size = error ^ error >> 63;
        long limit = 4 * meanError + LEAST_LIMIT;
        if (size > limit) {
            size = limit;
            error = Long.signum(error) * limit;
        }
        meanError += (size - meanError) >> MEAN_SHIFT;
        olderLow = lastLow;
        olderHigh = lastHigh;
        lastLow = low + (error >> STEERING_SHIFT);
        lastHigh = high + (error >> STEERING_SHIFT);
        olderOut = lastOut;
        lastOut = sample - lastLow - lastHigh;
        return lastOut;
    }
}
