package dev.beatwire.hal.patient;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * One test of rest, load and recovery, stated in seconds. The load ends at the peak of the {@link LoadProfile}, and the
 * recovery where that profile is back at zero.
 *
 * @param depth the share by which RR is shorter at the peak than at rest
 */
public record ExerciseBout(double restSeconds, double loadSeconds, double recoverySeconds, double depth) {
    public static final ExerciseBout DEFAULT = new ExerciseBout(120, 120, 200, 0.4);

    /** The profile's shape does not depend on its number of beats, so it is tabled finely. */
    private static final int STEPS = 10_000;

    public double loadEndSeconds() {
        return restSeconds + loadSeconds;
    }

    public double recoveredSeconds() {
        return loadEndSeconds() + recoverySeconds;
    }

    /**
     * For a recording that starts so far into the test.
     *
     * @param variability 1 is that of {@link SinusRhythm#resting}
     */
    public Rhythm rhythm(double restingBpm, double variability, double ectopicShare, double fromSeconds) {
        DoubleUnaryOperator shortening = shortening();
        return (previous, random) -> {
            double start = fromSeconds + previous.timeSeconds();
            double middle = start + 30 / restingBpm * (1 - shortening.applyAsDouble(start));
            return SinusRhythm.resting(restingBpm / (1 - shortening.applyAsDouble(middle)), ectopicShare)
                    .varying(variability)
                    .after(previous, random);
        };
    }

    /** The profile's q by seconds. */
    DoubleUnaryOperator shortening() {
        LoadProfile profile = profile();
        double[] times = profile.times();
        return seconds -> {
            double share = (seconds - restSeconds) / (loadSeconds + recoverySeconds);
            int found = Arrays.binarySearch(times, share);
            return profile.shortening(Math.min(STEPS, found < 0 ? -found - 1 : found));
        };
    }

    /** Beats crowd around the peak, so its place among them is found by bisection. */
    private LoadProfile profile() {
        int early = STEPS / 100;
        int late = STEPS - early;
        while (late - early > 1) {
            int peak = (early + late) / 2;
            if (peakingAt(peak).times()[peak] < loadSeconds / (loadSeconds + recoverySeconds)) {
                early = peak;
            } else {
                late = peak;
            }
        }
        return peakingAt(late);
    }

    private LoadProfile peakingAt(int step) {
        return LoadProfile.peakingAt((double) step / STEPS, depth, STEPS);
    }
}
