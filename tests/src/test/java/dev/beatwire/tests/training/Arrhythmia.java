package dev.beatwire.tests.training;

import dev.beatwire.hal.patient.Heartbeat;
import dev.beatwire.hal.patient.Rhythm;
import java.util.Random;

/** A made patient's rhythm: sinus, flutter or fibrillation, with ectopic beats alone, in patterns and in runs, and with pauses. */
final class Arrhythmia implements Rhythm {
    private final boolean fibrillating;
    private final double flutterCycle;
    private final double restingRr;
    private final double breathingShare;
    private final double breathingHz;
    private final double atrialChance;
    private final double atrialCoupling;
    private final double atrialRunBeats;
    private final double atrialRecovery;
    private final double ventricularChance;
    private final double ventricularCoupling;
    private final double ventricularRunBeats;
    private final double blockChance;
    private int flutterRatio = 3;
    private double effort;
    private double effortGoal;
    private double sinceSinus;

    Arrhythmia(Random random) {
        fibrillating = random.nextInt(3) == 0;
        flutterCycle = fibrillating && random.nextInt(3) == 0 ? random.nextDouble(0.18, 0.27) : 0;
        restingRr = Mishaps.logUniform(random, 0.5, fibrillating ? 1.1 : 1.9);
        breathingShare = Mishaps.logUniform(random, 0.005, 0.13);
        breathingHz = random.nextDouble(0.1, 0.33);
        atrialChance = fibrillating || random.nextInt(5) < 2 ? 0 : Mishaps.logUniform(random, 0.02, 1);
        atrialCoupling = random.nextDouble(Math.max(0.35, 0.32 / restingRr), Math.min(0.85, 0.9 / restingRr));
        atrialRunBeats = random.nextBoolean() ? 1 : Mishaps.logUniform(random, 1.5, 20);
        atrialRecovery = random.nextDouble(1, 1.3);
        ventricularChance = random.nextInt(5) < 2 ? 0 : Mishaps.logUniform(random, 0.02, 1);
        ventricularCoupling = random.nextDouble(0.36, 0.36 + 0.4 * Math.min(1.1, restingRr - 0.25));
        ventricularRunBeats = random.nextInt(3) > 0 ? 1 : Mishaps.logUniform(random, 1.1, 4);
        blockChance = random.nextInt(6) == 0 ? Mishaps.logUniform(random, 0.01, 0.4) : 0;
    }

    boolean isFibrillating() {
        return fibrillating;
    }

    @Override
    public Heartbeat after(Heartbeat previous, Random random) {
        effortGoal = random.nextInt(40) == 0 ? random.nextDouble(-0.05, 0.3) : effortGoal;
        effort += (effortGoal - effort) / 10;
        double swing = breathingShare * StrictMath.sin(2 * Math.PI * breathingHz * previous.timeSeconds());
        double sinusRr =
                restingRr * StrictMath.exp((fibrillating ? 0.22 : 0.012) * random.nextGaussian() + swing - effort);
        if (flutterCycle > 0) {
            // Flutter is conducted every second, third or fourth wave, and the ratio holds for a while.
            flutterRatio = random.nextInt(4) == 0 ? 2 + random.nextInt(3) : flutterRatio;
            sinusRr = flutterRatio * flutterCycle * StrictMath.exp(0.03 * random.nextGaussian());
        }
        double wobble = StrictMath.exp(0.04 * random.nextGaussian());
        Heartbeat.Origin last = previous.origin();
        boolean sinus = last == Heartbeat.Origin.SINUS;
        if (last == Heartbeat.Origin.VENTRICULAR
                ? random.nextDouble() > 1 / ventricularRunBeats
                : sinus && random.nextDouble() < ventricularChance / ventricularRunBeats) {
            double rr = Math.min(0.97 * sinusRr, ventricularCoupling * wobble);
            sinceSinus = rr;
            return previous.followedBy(Math.max(0.28, rr), Heartbeat.Origin.VENTRICULAR);
        }
        if (last == Heartbeat.Origin.ATRIAL
                ? random.nextDouble() > 1 / atrialRunBeats
                : sinus && random.nextDouble() < atrialChance) {
            return previous.followedBy(
                    Math.max(0.28, restingRr * StrictMath.exp(-effort) * atrialCoupling * wobble),
                    Heartbeat.Origin.ATRIAL);
        }
        double rr = sinusRr
                * (last == Heartbeat.Origin.ATRIAL ? atrialRecovery : random.nextDouble() < blockChance ? 2 : 1);
        if (last == Heartbeat.Origin.VENTRICULAR && !fibrillating) {
            // With time enough the beat is interpolated; otherwise the pause makes up for it.
            rr = sinusRr - sinceSinus > 0.5 ? 1.05 * sinusRr - sinceSinus : 2 * sinusRr - sinceSinus;
        }
        return previous.followedBy(Math.max(0.3, rr), Heartbeat.Origin.SINUS);
    }
}
