package dev.beatwire.dsp.condition;

import dev.beatwire.dsp.fixed.IntegerMath;

/**
 * Subtracts two oscillators, at 50 and 60 Hz, that follow the hum. With small errors this is exactly a pair of
 * second-order notches. Unlike those it does not ring after a QRS: the error that steers the oscillators is limited to
 * twice its recent mean, which a QRS exceeds only briefly and hum for long enough to raise it.
 *
 * <p>Samples are Q8 microvolts below 2^29 and coefficients Q28 below 2. The oscillators saturate at 2^30, so products
 * stay below 2^60.
 */
final class HumCanceller {
    private static final int COEFFICIENT_BITS = 28;
    /** Wide enough for a mains 0.2 Hz off its frequency to lose 20 dB. */
    private static final int NOTCH_WIDTH_HZ = 4;

    private static final long LEAST_LIMIT = 2 << 8;
    /** Hum up to a millivolt is caught at once after a start. */
    private static final long FIRST_MEAN_ERROR = 500 << 8;

    private static final int MEAN_SHIFT = 5;
    private static final long SATURATION = 1L << 30;

    private final long twoCos50;
    private final long twoCos60;
    private final long gain50;
    private final long gain60;
    private long last50;
    private long older50;
    private long last60;
    private long older60;
    private long lastOut;
    private long olderOut;
    private long meanError;

    HumCanceller(int rateHz, Mains mains) {
        double unit = 1 << COEFFICIENT_BITS;
        double width = StrictMath.tan(Math.PI * NOTCH_WIDTH_HZ / rateHz);
        long gain = Math.round(unit * width / (1 + (mains == Mains.BOTH ? 2 : 1) * width));
        twoCos50 = Math.round(unit * 2 * StrictMath.cos(2 * Math.PI * 50 / rateHz));
        twoCos60 = Math.round(unit * 2 * StrictMath.cos(2 * Math.PI * 60 / rateHz));
        gain50 = mains == Mains.HZ_60 ? 0 : gain;
        gain60 = mains == Mains.HZ_50 ? 0 : gain;
    }

    void restart() {
        last50 = older50 = last60 = older60 = lastOut = olderOut = 0;
        meanError = FIRST_MEAN_ERROR;
    }

    long next(long sample) {
        long hum50 = (twoCos50 * last50 >> COEFFICIENT_BITS) - older50;
        long hum60 = (twoCos60 * last60 >> COEFFICIENT_BITS) - older60;
        long limit = 2 * meanError + LEAST_LIMIT;
        long error = IntegerMath.clamp(sample - olderOut - hum50 - hum60, -limit, limit);
        meanError += (Math.abs(error) - meanError) >> MEAN_SHIFT;
        older50 = last50;
        older60 = last60;
        last50 = IntegerMath.clamp(hum50 + (gain50 * error >> COEFFICIENT_BITS), -SATURATION, SATURATION);
        last60 = IntegerMath.clamp(hum60 + (gain60 * error >> COEFFICIENT_BITS), -SATURATION, SATURATION);
        olderOut = lastOut;
        lastOut = sample - last50 - last60;
        return lastOut;
    }
}
