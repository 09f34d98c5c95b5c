package dev.beatwire.dsp.wave;

/** What is measured in a beat. Times are signed and count from the R mark; amplitudes count from the PQ baseline. */
public enum Measure {
    P_ONSET_MICROS,
    P_PEAK_MICROS,
    P_END_MICROS,
    QRS_ONSET_MICROS,
    QRS_END_MICROS,
    T_PEAK_MICROS,
    T_END_MICROS,
    P_MICROVOLTS,
    /** The dip before the first upward wave, or the whole of a QS complex. */
    Q_MICROVOLTS,
    /** The tallest upward wave of the QRS. */
    R_MICROVOLTS,
    /** The deepest dip after the first upward wave. */
    S_MICROVOLTS,
    T_MICROVOLTS,
    /** The level 60 ms after the QRS ends; sooner above 100 beats a minute. */
    ST_MICROVOLTS,
    ST_SLOPE_MICROVOLTS_PER_SECOND,
    PR_MICROS,
    QRS_MICROS,
    QT_MICROS,
    /** Corrected by Fridericia's cube root of the recent mean RR. */
    QTC_MICROS,
    /** Each is present with its amplitude. */
    Q_PEAK_MICROS,
    R_PEAK_MICROS,
    S_PEAK_MICROS
}
