package dev.beatwire.dsp.wave;

import dev.beatwire.dsp.fixed.IntegerMath;
import dev.beatwire.dsp.model.Network;

/**
 * The features that P and T share, in Q8: the slopes of the average beat, which is clean, then at half the detail
 * those of the beat itself, which may differ from it, then how large the two are, how well they agree, and how many beats were averaged.
 */
final class SlowWaveView {
    private static final int SIZES = 5;

    private final int count;
    private final Slopes average;
    private final Slopes own;
    private final int[] features;

    /** The last {@code extras} features are the caller's to write. */
    SlowWaveView(int count, int extras) {
        this.count = count;
        average = new Slopes(count);
        own = new Slopes(count / 2);
        features = new int[count + count / 2 + SIZES + extras];
    }

    /** Reads from {@code firstMicros} on, blanking what lies outside {@code fromMicros} to {@code toMicros}. */
    void read(RecentBeats beats, int firstMicros, int stepMicros, int fromMicros, int toMicros) {
        average.read(beats.average(), firstMicros, stepMicros, fromMicros, toMicros);
        own.read(beats.own(), firstMicros + stepMicros, 2 * stepMicros, fromMicros, toMicros);
    }

    /** Gain and polarity are set by the span where the wave usually lies. */
    int[] features(RecentBeats beats, int usualFromMicros, int usualToMicros) {
        int steepness = average.steepness(usualFromMicros, usualToMicros);
        int polarity = average.polarity(usualFromMicros, usualToMicros);
        average.write(features, 0, polarity, 2 * steepness);
        int at = own.write(features, count, polarity, 4 * steepness);
        int size = IntegerMath.log2Q8(steepness);
        features[at] = size - IntegerMath.log2Q8(beats.shape().sizeMicrovolts());
        features[at + 1] = 2 * (IntegerMath.log2Q8(own.steepness(usualFromMicros, usualToMicros) / 2) - size);
        features[at + 2] = IntegerMath.log2Q8(beats.average().beats()) - 2 * Network.ONE;
        features[at + 3] = beats.unlikeBeats() * Network.ONE / 3;
        long departure = own.departureFrom(average, usualFromMicros, usualToMicros);
        // A lone beat agrees with itself, which says nothing.
        features[at + 4] = beats.average().beats() == 1
                ? 0
                : (int) (8 * Network.ONE * departure / (departure + 2L * steepness)) - 3 * Network.ONE;
        return features;
    }
}
