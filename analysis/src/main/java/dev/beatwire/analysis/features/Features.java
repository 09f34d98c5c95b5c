package dev.beatwire.analysis.features;

import java.util.Arrays;

/** One window's value of each feature; NaN where it could not be measured. */
@SuppressWarnings("EnumOrdinal") // A day has 8,640 windows, and an EnumMap would box each value.
public final class Features {
    private final double[] values = new double[Feature.values().length];

    /** None is measured yet. */
    public Features() {
        Arrays.fill(values, Double.NaN);
    }

    public double get(Feature feature) {
        return values[feature.ordinal()];
    }

    public Features set(Feature feature, double value) {
        values[feature.ordinal()] = Double.isFinite(value) ? value : Double.NaN;
        return this;
    }
}
