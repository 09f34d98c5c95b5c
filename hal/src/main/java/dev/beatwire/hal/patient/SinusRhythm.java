package dev.beatwire.hal.patient;

import java.util.Random;

/**
 * A sinus rhythm that swings with blood pressure and breathing, with single premature beats.
 *
 * @param lfMillis amplitude of the 0.1 Hz swing in RR; its power is half the square
 * @param hfMillis amplitude of the 0.3 Hz swing
 * @param jitterMillis standard deviation of the white noise in RR
 * @param ectopicShare the chance that a sinus beat is followed by a premature one, atrial or ventricular alike
 */
public record SinusRhythm(
        double beatsPerMinute, double lfMillis, double hfMillis, double jitterMillis, double ectopicShare)
        implements Rhythm {
    private static final double LF_HZ = 0.1;
    private static final double HF_HZ = 0.3;
    private static final double COUPLING_SHARE = 0.65;
    private static final double REFRACTORY_SECONDS = 0.22;

    /** Variability as a resting adult has it, in proportion to the interval. */
    public static SinusRhythm resting(double beatsPerMinute, double ectopicShare) {
        double rrMillis = 60_000 / beatsPerMinute;
        return new SinusRhythm(beatsPerMinute, 0.04 * rrMillis, 0.025 * rrMillis, 0.012 * rrMillis, ectopicShare);
    }

    /** With every swing and the noise multiplied. */
    public SinusRhythm varying(double factor) {
        return new SinusRhythm(
                beatsPerMinute, factor * lfMillis, factor * hfMillis, factor * jitterMillis, ectopicShare);
    }

    @Override
    public Heartbeat after(Heartbeat previous, Random random) {
        double turns = 2 * Math.PI * previous.timeSeconds();
        double swingMillis = lfMillis * StrictMath.sin(LF_HZ * turns)
                + hfMillis * StrictMath.sin(HF_HZ * turns)
                + jitterMillis * random.nextGaussian();
        double share = 1;
        Heartbeat.Origin origin = Heartbeat.Origin.SINUS;
        if (previous.origin() == Heartbeat.Origin.VENTRICULAR) {
            // The sinus node was not reset, so the pause makes up for the early beat.
            share = 2 - COUPLING_SHARE;
        } else if (previous.origin() == Heartbeat.Origin.SINUS && random.nextDouble() < ectopicShare) {
            share = COUPLING_SHARE;
            origin = random.nextBoolean() ? Heartbeat.Origin.VENTRICULAR : Heartbeat.Origin.ATRIAL;
        }
        double rrSeconds = share * (60 / beatsPerMinute + swingMillis / 1000);
        return previous.followedBy(Math.max(REFRACTORY_SECONDS, rrSeconds), origin);
    }
}
