package dev.beatwire.tests.training;

import dev.beatwire.hal.patient.Heartbeat;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * New patients from the parts of real ones: one's normal beats, another's V beats or P waves, and a made rhythm. The
 * recordings alone have too few patients with ectopic beats to learn the general case from.
 */
final class ComposedPatients {
    private static final int RATE_HZ = 360;

    private final List<List<RealBeat>> normalBeats;
    private final List<List<RealBeat>> ventricularBeats;
    private final int holterCount;

    ComposedPatients(List<Excerpt> holters, List<Excerpt> restingLeads) {
        holterCount = pools(holters.stream(), "NLR").size();
        normalBeats = pools(Stream.concat(holters.stream(), restingLeads.stream()), "NLR");
        ventricularBeats = pools(holters.stream(), "V");
    }

    private static List<List<RealBeat>> pools(Stream<Excerpt> sources, String symbols) {
        return sources.map(source -> RealBeat.clearOnes(source, symbols))
                .filter(pool -> pool.size() >= 3)
                .toList();
    }

    Excerpt compose(double seconds, Random random) {
        List<RealBeat> host = normalBeats.get(random.nextInt(random.nextBoolean() ? holterCount : normalBeats.size()));
        int next = random.nextInt(host.size());
        double size = host.get(next).microvolts();
        List<Focus> foci = List.of(focus(size, random), focus(size, random));
        double secondFocusShare = random.nextBoolean() ? 0 : 0.3;
        RealBeat otherP = any(any(normalBeats, random), random);
        double ownPShare = random.nextDouble(-1, 0.9);
        double otherPGain = random.nextDouble(-1, 1) * size / otherP.microvolts();
        double pShift = random.nextDouble(-0.04, 0.03);
        double sway = Mishaps.logUniform(random, 0.01, 0.2);
        Arrhythmia rhythm = new Arrhythmia(random);
        Excerpt made = new Excerpt(RATE_HZ, new int[(int) (seconds * RATE_HZ)], new ArrayList<>());
        double rr = 0.8;
        for (Heartbeat beat = new Heartbeat(0.4, Heartbeat.Origin.SINUS); beat.timeSeconds() < seconds; ) {
            double at = beat.timeSeconds();
            double give = Math.min(1.15, StrictMath.cbrt(rr / 0.8));
            RealBeat own = host.get(next++ % host.size());
            if (beat.origin() == Heartbeat.Origin.VENTRICULAR) {
                Focus focus = foci.get(random.nextDouble() < secondFocusShare ? 1 : 0);
                any(focus.beats(), random).layQrst(made, at, focus.gain(), focus.width(), give, focus.tScale());
            } else {
                // An early beat finds the ventricles less filled and a little less recovered.
                double haste = Math.max(0, 0.7 - rr) * random.nextDouble();
                own.layQrst(
                        made,
                        at,
                        (1 + haste * (ownPShare - 0.2)) * (1 + sway * random.nextGaussian()),
                        1 + 0.3 * haste,
                        give,
                        1);
                // Breathing turns the heart's axis, which mixes in another view of the beat.
                double turn = sway * (random.nextGaussian() + 3 * haste);
                otherP.layQrst(made, at, turn * size / otherP.microvolts(), 1, give, 1);
            }
            if (beat.origin() == Heartbeat.Origin.ATRIAL) {
                own.layP(made, at + pShift, ownPShare);
                otherP.layP(made, at + pShift, otherPGain);
            } else if (rhythm.isFibrillating()) {
                IntStream.range(0, 5)
                        .forEach(i -> otherP.layP(
                                made, at + random.nextDouble(-0.3, 0.6), 0.5 * otherPGain * Mishaps.sign(random)));
            } else if (beat.origin() == Heartbeat.Origin.SINUS) {
                own.layP(made, at, 1);
            }
            made.labels().add(beat.toAnnotation());
            beat = rhythm.after(beat, random);
            rr = beat.timeSeconds() - at;
        }
        return made;
    }

    private record Focus(List<RealBeat> beats, double gain, double width, double tScale) {}

    /** A few like V beats of a real patient, or another lead's normal beats made wide. */
    private Focus focus(double hostMicrovolts, Random random) {
        boolean real = random.nextInt(3) > 0;
        List<RealBeat> pool = any(real ? ventricularBeats : normalBeats, random);
        int first = random.nextInt(pool.size() - 2);
        double gain = Mishaps.sign(random)
                * Mishaps.logUniform(random, 0.5, 2.2)
                * hostMicrovolts
                / pool.get(first).microvolts();
        double width = real ? random.nextDouble(0.8, 1.15) : random.nextDouble(1.4, 2);
        return new Focus(pool.subList(first, first + 3), gain, width, real ? 1 : random.nextDouble(-2, 2));
    }

    private static <T> T any(List<T> items, Random random) {
        return items.get(random.nextInt(items.size()));
    }
}
