package dev.beatwire.dsp.wave;

import dev.beatwire.dsp.fixed.IntegerMath;
import dev.beatwire.dsp.model.Network;

/**
 * The slopes of a trace at even steps, as a network takes them: free of offset, gain and polarity, and compressed so
 * that the foot of a wave shows beside its flank.
 *
 * <p>A slope is the difference between the mean levels of two neighbouring steps, in 16ths of a microvolt: below 2^25.
 * Features are Q8, between -3 and 3.
 */
final class Slopes {
    private static final int FEATURE_RANGE = 3 * Network.ONE;
    private static final int RECIPROCAL_BITS = 28;

    private final int[] slopes;
    private int firstMicros;
    private int stepMicros;

    Slopes(int count) {
        slopes = new int[count];
    }

    /** The first slope is that at {@code first}. Those outside {@code from} to {@code to} belong to other beats: 0. */
    void read(Trace trace, int first, int step, int fromMicros, int toMicros) {
        firstMicros = first;
        stepMicros = step;
        long reciprocal = (16L << RECIPROCAL_BITS) / ((long) step * trace.beats());
        long area = trace.areaTo(first);
        long before = area - trace.areaTo(first - step);
        for (int i = 0, micros = first; i < slopes.length; i++, micros += step) {
            long nextArea = trace.areaTo(micros + step);
            long after = nextArea - area;
            boolean own = micros >= fromMicros && micros <= toMicros;
            slopes[i] = own ? (int) ((after - before) * reciprocal / (1L << RECIPROCAL_BITS)) : 0;
            before = after;
            area = nextArea;
        }
    }

    /** The mean size of the slopes in a span, plus one so that it can divide. */
    int steepness(int fromMicros, int toMicros) {
        int from = indexOf(fromMicros);
        int to = indexOf(toMicros);
        long sum = 0;
        for (int i = from; i <= to; i++) {
            sum += Math.abs(slopes[i]);
        }
        return (int) (sum / (to - from + 1)) + 1;
    }

    /** As {@link #steepness}, of what is left after taking away slopes read at half the step, from one step earlier. */
    int departureFrom(Slopes finer, int fromMicros, int toMicros) {
        int from = indexOf(fromMicros);
        int to = Math.min(indexOf(toMicros), slopes.length - 2);
        long sum = 0;
        for (int i = from; i <= to; i++) {
            int same = finer.slopes[2 * i + 1] + (finer.slopes[2 * i] + finer.slopes[2 * i + 2]) / 2;
            sum += Math.abs(slopes[i] - same);
        }
        return (int) (sum / (to - from + 1)) + 1;
    }

    /** 1 if the trace bulges above its chord over a span, -1 if below. */
    int polarity(int fromMicros, int toMicros) {
        int from = indexOf(fromMicros);
        int to = indexOf(toMicros);
        long bulge = 0;
        for (int i = from; i <= to; i++) {
            bulge += (long) slopes[i] * (from + to - 2 * i);
        }
        return bulge < 0 ? -1 : 1;
    }

    /** Writes the features, and returns the index after them. A slope the size of the knee gives half the range. */
    int write(int[] features, int at, int polarity, int knee) {
        for (int i = 0; i < slopes.length; i++) {
            features[at + i] = (int) ((long) FEATURE_RANGE * polarity * slopes[i] / (Math.abs(slopes[i]) + knee));
        }
        return at + slopes.length;
    }

    /** Drops the signs of written features, so that a network learns where a wave moves and cannot learn whose it is. */
    static void keepSizes(int[] features, int count) {
        for (int i = 0; i < count; i++) {
            features[i] = Math.abs(features[i]) - Network.ONE;
        }
    }

    private int indexOf(int micros) {
        return IntegerMath.clamp((micros - firstMicros) / stepMicros, 0, slopes.length - 1);
    }
}
