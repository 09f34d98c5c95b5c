package dev.beatwire.hal.patient;

import java.util.Random;

/**
 * What the electrodes pick up besides the heart.
 *
 * @param wanderMicrovolts peak of the baseline wander, from breathing and a slower drift
 * @param humMicrovolts amplitude of the mains hum
 * @param muscleMicrovolts standard deviation of the muscle noise, which is white
 */
public record Interference(double wanderMicrovolts, double humMicrovolts, double mainsHz, double muscleMicrovolts) {
    public static final Interference NONE = new Interference(0, 0, 50, 0);
    public static final Interference RESTING = new Interference(150, 30, 50, 10);

    private static final double BREATHING_HZ = 0.3;
    private static final double DRIFT_HZ = 0.07;

    double microvoltsAt(double seconds, Random random) {
        double turns = 2 * Math.PI * seconds;
        return wanderMicrovolts / 2 * (StrictMath.sin(BREATHING_HZ * turns) + StrictMath.sin(DRIFT_HZ * turns))
                + humMicrovolts * StrictMath.sin(mainsHz * turns)
                + muscleMicrovolts * random.nextGaussian();
    }
}
