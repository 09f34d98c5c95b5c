package dev.beatwire.dsp.quality;

/** What the samples are good for. */
public enum SignalState {
    GOOD,
    /** An electrode is off the skin. */
    LEAD_OFF,
    /** The samples were lost. */
    GAP,
    /** Beats are still reported, but as Q and with no interval, since some are likely to be wrong. */
    NOISY,
    /** Peaks touch the ADC's limit. Beats and intervals hold; amplitudes do not. */
    CLIPPED,
    /** The samples do not move at all, as no electrode on a body gives: a loose wire or a saturated amplifier. */
    FLAT,
    /** Ventricular flutter or fibrillation, in which there are no beats to tell apart. */
    FIBRILLATION;

    /** Whether every beat would be seen, so that an interval is an RR interval and a silence is a pause. */
    public boolean showsEveryBeat() {
        return this == GOOD || this == CLIPPED;
    }
}
