package dev.beatwire.transport.shape;

import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.transport.wire.FeedMessage;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** An ECG of Gaussian waves with known beats, so that no test here depends on the detector. */
final class MadeEcg {
    final int rateHz;
    final int[] microvolts;
    final List<FeedMessage.FeedBeat> beats = new ArrayList<>();

    MadeEcg(int rateHz, int millis) {
        this.rateHz = rateHz;
        microvolts = new int[(int) ((long) millis * rateHz / 1000)];
    }

    /** About 75 beats a minute that swell with breathing; every seventh is ventricular. */
    static MadeEcg withEctopics(int rateHz, int millis, long seed) {
        MadeEcg ecg = new MadeEcg(rateHz, millis).noise(0, millis, 4, seed);
        Random random = new Random(seed);
        for (int time = 400, count = 1; time < millis; time += 750 + random.nextInt(100), count++) {
            if (count % 7 == 0) {
                ecg.wave(time, 30, -1500).wave(time + 260, 60, 500).mark(time, BeatClass.V);
            } else {
                ecg.normalBeat(time, 1200 + 150 * StrictMath.sin(time / 700.0));
            }
        }
        return ecg;
    }

    MadeEcg normalBeat(int millis, double rMicrovolts) {
        wave(millis - 160, 22, 130).wave(millis, 11, rMicrovolts).wave(millis + 30, 9, -250);
        return wave(millis + 270, 45, 300).mark(millis, BeatClass.N);
    }

    MadeEcg mark(int millis, BeatClass beatClass) {
        beats.add(new FeedMessage.FeedBeat(millis, beatClass, OptionalLong.empty(), false));
        return this;
    }

    MadeEcg wave(int peakMillis, int widthMillis, double height) {
        return add(
                peakMillis - 4 * widthMillis,
                peakMillis + 4 * widthMillis,
                millis -> height * StrictMath.exp(-StrictMath.pow((millis - peakMillis) / widthMillis, 2) / 2));
    }

    MadeEcg noise(int fromMillis, int toMillis, double sdMicrovolts, long seed) {
        Random random = new Random(seed);
        return add(fromMillis, toMillis, millis -> sdMicrovolts * random.nextGaussian());
    }

    MadeEcg add(int fromMillis, int toMillis, DoubleUnaryOperator microvoltsAtMillis) {
        for (int i = sampleAt(Math.max(0, fromMillis)); i < sampleAt(toMillis); i++) {
            microvolts[i] += (int) Math.round(microvoltsAtMillis.applyAsDouble(i * 1000.0 / rateHz));
        }
        return this;
    }

    int sampleAt(long millis) {
        return (int) Math.min(microvolts.length, millis * rateHz / 1000);
    }

    int millis() {
        return (int) (microvolts.length * 1000L / rateHz);
    }
}
