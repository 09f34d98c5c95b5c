package dev.beatwire.dsp.wave;

import dev.beatwire.dsp.fixed.IntegerMath;
import dev.beatwire.dsp.wave.Corpus.Recording;
import dev.beatwire.tests.support.Needs;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Cuts a few beats from a recording and makes them another patient's on another recorder: a new mix of leads, pace,
 * gain, polarity and rate, real noise, and R marks placed afresh.
 */
final class Augmenter {
    private static final int[] RATES_HZ = {250, 250, 300, 360, 500};
    private static final int NOISE_RATE_HZ = 360;
    private static final int BEATS = 12;
    /** Below 1, so that the lead that was labelled stays the larger part. */
    private static final double LARGEST_MIX = 0.8;

    private static final double MARK_SEARCH_SECONDS = 0.06;
    private static final double MARK_JITTER_SECONDS = 0.001;

    private final int[] wander = noise("bw.hea");
    private final int[] muscle = noise("ma.hea");

    private static int[] noise(String name) {
        return Lead.samples(Needs.data("nstdb").resolve(name), "0", NOISE_RATE_HZ);
    }

    Recording excerpt(Recording source, Random random) {
        int[] taught = IntStream.range(0, source.beats().size())
                .filter(i -> source.beats().get(i).teaches())
                .toArray();
        int centre = taught[random.nextInt(taught.length)];
        int first = Math.max(0, Math.min(centre - BEATS / 2, source.beats().size() - BEATS));
        int last = Math.min(source.beats().size(), first + BEATS) - 1;
        List<BeatLabel> beats = source.beats().subList(first, last + 1);
        Lead lead = source.lead();
        double from = Math.max(0, beats.get(0).mark() - random.nextDouble(0.3, 0.6));
        double to = Math.min(
                (lead.microvolts().length - 1.0) / lead.rateHz(),
                source.beats().get(last).mark() + 0.6);
        TimeWarp warp = new TimeWarp(beats, from, to, random);
        int rateHz = RATES_HZ[random.nextInt(RATES_HZ.length)];
        double[] ecg = new double[(int) (warp.forward(to) * rateHz)];
        int[] other = source.others().isEmpty()
                ? lead.microvolts()
                : source.others().get(random.nextInt(source.others().size()));
        double mix = source.others().isEmpty() || random.nextDouble() < 0.25
                ? 0
                : random.nextDouble(-LARGEST_MIX, LARGEST_MIX);
        double gain = (random.nextBoolean() ? 1 : -1) * StrictMath.exp(0.4 * random.nextGaussian());
        for (int i = 0; i < ecg.length; i++) {
            double position = warp.backward((double) i / rateHz) * lead.rateHz();
            ecg[i] = gain * (between(lead.microvolts(), position) + mix * between(other, position));
        }
        List<BeatLabel> moved =
                beats.stream().map(beat -> beat.moved(warp::forward)).toList();
        double upwardBias = StrictMath.exp(0.4 * random.nextGaussian());
        double[] marks = moved.stream()
                .mapToDouble(beat -> mark(ecg, rateHz, beat, upwardBias) + MARK_JITTER_SECONDS * random.nextGaussian())
                .toArray();
        return new Recording(new Lead(rateHz, withNoise(ecg, rateHz, Math.abs(gain), random), marks), List.of(), moved);
    }

    private int[] withNoise(double[] ecg, int rateHz, double gain, Random random) {
        double wanderGain = gain * sometimes(0.5, 0.7, random);
        double muscleGain = gain * sometimes(0.4, 0.4, random);
        double hissMicrovolts = gain * sometimes(0.5, 40, random);
        int start = random.nextInt(wander.length / 2);
        SplittableRandom hiss = new SplittableRandom(random.nextLong());
        int[] microvolts = new int[ecg.length];
        for (int i = 0; i < ecg.length; i++) {
            double position = start + (double) i * NOISE_RATE_HZ / rateHz;
            microvolts[i] = (int) Math.round(ecg[i]
                    + wanderGain * between(wander, position)
                    + muscleGain * between(muscle, position)
                    + hissMicrovolts * (hiss.nextDouble() - hiss.nextDouble()));
        }
        return microvolts;
    }

    /** Zero, or with the given chance a level that is more often low than high. */
    private static double sometimes(double chance, double most, Random random) {
        return random.nextDouble() < chance ? most * random.nextDouble() * random.nextDouble(0.3, 1) : 0;
    }

    /** The largest deflection, where a detector would put its mark. */
    private static double mark(double[] ecg, int rateHz, BeatLabel beat, double upwardBias) {
        double fromSeconds = beat.hasBounds() ? beat.qrsOnset() : beat.mark() - MARK_SEARCH_SECONDS;
        double toSeconds = beat.hasBounds() ? beat.qrsEnd() : beat.mark() + MARK_SEARCH_SECONDS;
        int from = IntegerMath.clamp((int) (fromSeconds * rateHz), 1, ecg.length - 2);
        int to = IntegerMath.clamp((int) (toSeconds * rateHz), 1, ecg.length - 2);
        double level = (ecg[from] + ecg[to]) / 2;
        int top = from;
        double largest = 0;
        for (int i = from; i <= to; i++) {
            double size = ecg[i] > level ? (ecg[i] - level) * upwardBias : level - ecg[i];
            top = size > largest ? i : top;
            largest = Math.max(largest, size);
        }
        double curvature = 2 * ecg[top] - ecg[top - 1] - ecg[top + 1];
        double offset = curvature == 0 ? 0 : (ecg[top + 1] - ecg[top - 1]) / (2 * curvature);
        return (top + Math.max(-0.5, Math.min(0.5, offset))) / rateHz;
    }

    private static double between(int[] samples, double position) {
        int whole = Math.min((int) position, samples.length - 2);
        return samples[whole] + (position - whole) * (samples[whole + 1] - samples[whole]);
    }
}
