package dev.beatwire.analysis.periodic;

import dev.beatwire.analysis.study.Samples;
import java.util.OptionalDouble;

/** The feature F of a window of some seconds. */
public final class WindowFeature {
    /** With fewer, the mean cycle takes up much of what varies. */
    public static final int FEWEST_CYCLES = 4;

    private WindowFeature() {}

    /**
     * In mV², from the first R peak to the last. The fixed period is their mean interval. Absent with too few cycles
     * or a missing sample.
     *
     * @param peakSeconds of beats in a row
     */
    public static OptionalDouble f(Samples samples, double[] peakSeconds, Mode mode) {
        int count = peakSeconds.length - 1;
        if (count < FEWEST_CYCLES) {
            return OptionalDouble.empty();
        }
        Cycles cycles = mode == Mode.FIXED
                ? Cycles.fixed(samples, peakSeconds[0], (peakSeconds[count] - peakSeconds[0]) / count, count)
                : Cycles.between(samples, peakSeconds);
        return cycles.whole()
                ? OptionalDouble.of(ComponentMethod.components(cycles).f())
                : OptionalDouble.empty();
    }
}
