package dev.beatwire.hal.patient;

import java.util.Random;

/** Decides when the next beat comes, and from where. */
@FunctionalInterface
public interface Rhythm {
    Heartbeat after(Heartbeat previous, Random random);

    /** The rhythm of Yavorskyy and Zabytivskyy: 880 ms, a 40 ms swing every 16 beats, and 40 ms of white noise. */
    static Rhythm published() {
        int[] cycle = {0};
        return (previous, random) -> {
            double samplesAt500Hz =
                    440 + 20 * StrictMath.sin(2 * Math.PI * cycle[0]++ / 16) + 20 * random.nextGaussian();
            return previous.followedBy(Math.round(samplesAt500Hz) / 500.0, Heartbeat.Origin.SINUS);
        };
    }
}
