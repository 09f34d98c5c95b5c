package dev.beatwire.dsp.quality;

/** What the samples are good for. */
public enum SignalState {
    GOOD,
    /** An electrode is off the skin. */
    LEAD_OFF,
    /** The samples were lost. */
    GAP
}
