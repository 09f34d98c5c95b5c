package dev.beatwire.dsp.wave;

import dev.beatwire.dsp.wave.Corpus.Recording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * A made-up heart whose bounds are known exactly. It supplies what the labelled recordings lack: fast and slow rates,
 * long PR and QT, shifted ST segments, tall U waves, and junctional rhythm.
 */
final class DrawnHeart {
    private static final int RATE_HZ = 500;
    private static final int BEATS = 10;

    /** A hump from 0 to 1 and back, between a triangle (roundness 0) and a half-sine (1). */
    private record Hump(double seconds, double microvolts, double peakShare, double roundness) {
        static Hump random(double seconds, double microvolts, Random random) {
            return new Hump(
                    seconds, microvolts, random.nextDouble(0.35, 0.68), Math.min(1, random.nextDouble(-0.2, 1.4)));
        }

        /** Returns when it ends. */
        double draw(double[] ecg, double onset) {
            for (int i = (int) Math.ceil(onset * RATE_HZ); i < (onset + seconds) * RATE_HZ; i++) {
                double share = ((double) i / RATE_HZ - onset) / seconds;
                double height = Math.min(share / peakShare, (1 - share) / (1 - peakShare));
                ecg[i] += microvolts * height * (1 + roundness * (1 - height));
            }
            return onset + seconds;
        }
    }

    private DrawnHeart() {}

    static Recording draw(Random random) {
        double rr = 0.36 * StrictMath.pow(4.7, random.nextDouble());
        double give = Math.sqrt(rr);
        boolean hasP = random.nextDouble() < 0.75;
        Hump p = Hump.random(
                random.nextDouble(0.08, 0.14) * Math.min(1, give), hasP ? signed(60, 350, random) : 0, random);
        double pq = give * (random.nextDouble() < 0.15 ? random.nextDouble(0.1, 0.24) : random.nextDouble(0.03, 0.1));
        double width = random.nextDouble() < 0.2 ? random.nextDouble(1.2, 1.9) : 1;
        List<Hump> qrs = List.of(
                dip(width, 350, random),
                Hump.random(width * random.nextDouble(0.04, 0.065), random.nextDouble(600, 1500), random),
                dip(width, 900, random));
        double st = give * random.nextDouble(0.04, 0.18);
        Hump t = Hump.random(give * random.nextDouble(0.13, 0.27), signed(80, 600, random), random);
        Hump u = Hump.random(
                give * random.nextDouble(0.12, 0.2),
                t.microvolts() * Math.max(0, random.nextDouble(-0.6, 0.5)),
                random);
        double stMicrovolts = random.nextBoolean() ? 0 : random.nextDouble(-350, 350);
        double busy = p.seconds() + pq + qrs.stream().mapToDouble(Hump::seconds).sum() + st + t.seconds();
        double cycle = Math.max(rr, busy - 0.04);
        double[] ecg = new double[(int) ((BEATS * 1.1 * cycle + 2.5) * RATE_HZ)];
        List<BeatLabel> beats = new ArrayList<>();
        for (double pOnset = 0.5; beats.size() < BEATS; pOnset += cycle * random.nextDouble(0.96, 1.04)) {
            double pEnd = p.draw(ecg, pOnset);
            double rOnset = qrs.get(0).draw(ecg, pEnd + pq);
            double qrsEnd = qrs.get(2).draw(ecg, qrs.get(1).draw(ecg, rOnset));
            double tEnd = t.draw(ecg, qrsEnd + st);
            u.draw(ecg, tEnd);
            double tPeak = qrsEnd + st + t.peakShare() * t.seconds();
            shiftSt(ecg, stMicrovolts, qrsEnd, tPeak, tEnd);
            double ifP = hasP ? 0 : BeatLabel.UNKNOWN;
            beats.add(new BeatLabel(rOnset, pOnset + ifP, pEnd + ifP, pEnd + pq, qrsEnd, tPeak, tEnd, hasP ? 1 : 0));
        }
        int[] microvolts =
                Arrays.stream(ecg).mapToInt(value -> (int) Math.round(value)).toArray();
        return new Recording(new Lead(RATE_HZ, microvolts, new double[0]), List.of(), beats);
    }

    /** Raises the ST segment: in over the last 20 ms of the QRS, and out with the fall of the T wave. */
    private static void shiftSt(double[] ecg, double microvolts, double qrsEnd, double tPeak, double tEnd) {
        double ramp = 0.02;
        for (int i = (int) Math.ceil((qrsEnd - ramp) * RATE_HZ); i < tEnd * RATE_HZ; i++) {
            double seconds = (double) i / RATE_HZ;
            ecg[i] += microvolts
                    * Math.min(1, Math.min(1 + (seconds - qrsEnd) / ramp, (tEnd - seconds) / (tEnd - tPeak)));
        }
    }

    private static Hump dip(double width, double deepestMicrovolts, Random random) {
        double seconds = random.nextDouble() < 0.3 ? 0 : width * random.nextDouble(0.016, 0.042);
        return Hump.random(seconds, -random.nextDouble(80, deepestMicrovolts), random);
    }

    private static double signed(double least, double most, Random random) {
        return (random.nextDouble() < 0.7 ? 1 : -1) * random.nextDouble(least, most);
    }
}
