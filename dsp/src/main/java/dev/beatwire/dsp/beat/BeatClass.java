package dev.beatwire.dsp.beat;

/** The beat classes of ANSI/AAMI EC57. */
public enum BeatClass {
    /** Normal, bundle branch block included. */
    N,
    /** Supraventricular ectopic. */
    S,
    /** Ventricular ectopic. */
    V,
    /** Fusion of ventricular and normal. */
    F,
    /** Paced, or not classified. */
    Q
}
