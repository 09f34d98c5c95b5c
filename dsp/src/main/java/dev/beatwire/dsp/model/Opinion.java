package dev.beatwire.dsp.model;

/** A model as a stage sees it. Training stands in here, to see the very features that the stage will use. */
@FunctionalInterface
public interface Opinion {
    /**
     * Returns Q8 scores.
     *
     * @param tick which moment of the stretch the features describe; only training looks at it
     */
    int[] on(long tick, int[] features);
}
