package dev.beatwire.transport.wire;

import org.jspecify.annotations.Nullable;

/**
 * How one wave varied from beat to beat in a window.
 *
 * @param wave P, Q, R, S or T
 * @param amplitudeUv of the change in its amplitude; null if too few beats had it
 * @param timeMs of the time from its peak to the next; likewise
 */
public record WaveStatistics(
        String wave,
        @Nullable Described amplitudeUv,
        @Nullable Described timeMs) {
    /** The ten descriptors. A constant series has no skewness or kurtosis. */
    public record Described(
            int count,
            double mean,
            double median,
            double mode,
            double sd,
            double variance,
            @Nullable Double skewness,
            @Nullable Double kurtosis,
            double range,
            double minimum,
            double maximum) {}
}
