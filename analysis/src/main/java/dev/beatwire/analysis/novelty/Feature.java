package dev.beatwire.analysis.novelty;

import java.util.List;
import java.util.Locale;

/** The two ways in which a beat can depart from the usual one. */
enum Feature {
    /** In millivolts, resolved to the noise of a good amplifier. */
    AMPLITUDE("Shape", 0.005),
    /** In seconds, resolved to the delineator's step. */
    DURATION("Timing", 0.004);

    final String title;
    final double resolution;

    Feature(String title, double resolution) {
        this.title = title;
        this.resolution = resolution;
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    double[][] of(List<Measured> beats) {
        return beats.stream().map(this::of).toArray(double[][]::new);
    }

    double[] of(Measured beat) {
        return this == AMPLITUDE ? beat.amplitudes() : beat.durations();
    }
}
