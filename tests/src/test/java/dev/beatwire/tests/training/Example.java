package dev.beatwire.tests.training;

import dev.beatwire.dsp.fixed.IntegerMath;
import dev.beatwire.dsp.model.Network;

/**
 * What a model should answer to some features.
 *
 * @param features Q8, as {@link Network} takes them
 * @param target whatever the {@link Loss} reads
 */
public record Example(short[] features, float weight, float... target) {
    public static Example of(int[] features, double weight, float... target) {
        short[] copy = new short[features.length];
        for (int i = 0; i < copy.length; i++) {
            copy[i] = (short) IntegerMath.clamp(features[i], -Network.LIMIT, Network.LIMIT);
        }
        return new Example(copy, (float) weight, target);
    }
}
