package dev.beatwire.dsp.quality;

import dev.beatwire.dsp.fixed.History;
import dev.beatwire.dsp.fixed.IntegerMath;
import dev.beatwire.dsp.model.Features;
import dev.beatwire.dsp.model.Network;

/**
 * How much a window of ECG is like a wave that never rests, as flutter and fibrillation are, and unlike spikes on a
 * baseline or rough noise. It works on slopes over 32 ms, every 16 ms; they are below 2^21, so sums fit an int.
 */
final class Undulation {
    static final int FEATURES = 8;

    private static final int LONGEST_HALF_PERIOD = 14;

    private final int[] ticks;
    private final int[] slopes;

    Undulation(int windowTicks) {
        ticks = new int[windowTicks];
        slopes = new int[windowTicks / 2 - 2];
    }

    void addTo(Features features, History trace, long firstTick, int logQrsMicrovolts) {
        trace.copy(firstTick, ticks);
        int size = 0;
        int steepest = 0;
        for (int i = 0; i < slopes.length; i++) {
            slopes[i] = ticks[2 * i + 4] + ticks[2 * i + 5] - ticks[2 * i] - ticks[2 * i + 1];
            size += Math.abs(slopes[i]);
            steepest = Math.max(steepest, Math.abs(slopes[i]));
        }
        int mean = size / slopes.length;
        int still = 0;
        for (int slope : slopes) {
            still += (2 * Math.abs(slope) - mean) >>> 31;
        }
        int change = mismatch(1, -1);
        // A sine changes by 2 pi / period of its size in a step, so this is half its period if it is one.
        int halfPeriod =
                (int) IntegerMath.clamp(IntegerMath.divideRounded(22L * mean, 7L * change + 1), 2, LONGEST_HALF_PERIOD);
        features.addWithin(logQrsMicrovolts == 0 ? 0 : IntegerMath.log2Q8(mean) - logQrsMicrovolts + Network.ONE, 5);
        features.add(Math.min(0, IntegerMath.log2Q8(mean) - 8 * Network.ONE) / 2);
        features.addLogRatio(steepest, 4L * mean);
        features.add(still * 4 * Network.ONE / slopes.length - 2 * Network.ONE);
        features.addLogRatio(2L * change, mean);
        features.addLogRatio(mismatch(3, -1), mean);
        features.addLogRatio(Math.min(mismatch(halfPeriod, 1), mismatch(halfPeriod + 1, 1)), mean);
        features.addLogRatio(Math.min(mismatch(2 * halfPeriod, -1), mismatch(2 * halfPeriod + 2, -1)), mean);
    }

    /** The mean size of each slope plus or minus the one a lag before. */
    private int mismatch(int lag, int sign) {
        int sum = 0;
        for (int i = lag; i < slopes.length; i++) {
            sum += Math.abs(slopes[i] + sign * slopes[i - lag]);
        }
        return sum / (slopes.length - lag);
    }
}
