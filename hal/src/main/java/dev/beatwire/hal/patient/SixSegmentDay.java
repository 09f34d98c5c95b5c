package dev.beatwire.hal.patient;

import java.util.Random;

/**
 * The day of Dediv et al.: six segments, each with its own period. Then it begins again.
 *
 * @param variability 1 is that of {@link SinusRhythm#resting}
 * @param fromSeconds how far into the day the recording starts
 */
public record SixSegmentDay(double daySeconds, double variability, double fromSeconds) implements Rhythm {
    /** RR then has an sd near 7 ms. The published period search fails from 20 ms on. */
    public static final double USUAL_VARIABILITY = 0.2;

    private static final double[] PERIOD_SECONDS = {1.02, 0.98, 1.06, 1.17, 1.00, 1.10};

    @Override
    public Heartbeat after(Heartbeat previous, Random random) {
        long segment = (long) ((fromSeconds + previous.timeSeconds()) / daySeconds * PERIOD_SECONDS.length);
        return SinusRhythm.resting(60 / PERIOD_SECONDS[Math.floorMod(segment, PERIOD_SECONDS.length)], 0)
                .varying(variability)
                .after(previous, random);
    }
}
