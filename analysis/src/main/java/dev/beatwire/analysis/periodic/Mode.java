package dev.beatwire.analysis.periodic;

/** How a stretch of ECG is cut into cycles. */
public enum Mode {
    /** Equal steps of one period, as published. What is left of the mean is then mostly the rhythm's jitter. */
    FIXED,
    /** From each R peak to the next, stretched evenly to one length. */
    RESAMPLED
}
