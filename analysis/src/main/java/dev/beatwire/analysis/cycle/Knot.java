package dev.beatwire.analysis.cycle;

import java.util.Locale;

/** The moments of a cycle that the rhythm function carries from beat to beat, in their order. */
public enum Knot {
    P_ONSET,
    P_END,
    QRS_ONSET,
    /** No zone ends here, but without it an error in the QRS's bounds would shift the steepest part of the cycle. */
    R,
    QRS_END,
    /** The delineator has none, so it is put halfway from the QRS's end to where the T wave has lately peaked. */
    T_ONSET,
    T_END,
    NEXT_P_ONSET;

    /** As fields and columns spell it. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
