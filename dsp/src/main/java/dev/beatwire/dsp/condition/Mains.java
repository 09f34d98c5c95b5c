package dev.beatwire.dsp.condition;

/** The mains frequency to reject. */
public enum Mains {
    HZ_50,
    HZ_60,
    BOTH
}
