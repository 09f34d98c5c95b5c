package dev.beatwire.dsp.variability;

import dev.beatwire.dsp.wave.Measure;

/** The waves of a beat, in their order. */
public enum Wave {
    P(Measure.P_MICROVOLTS, Measure.P_PEAK_MICROS),
    Q(Measure.Q_MICROVOLTS, Measure.Q_PEAK_MICROS),
    R(Measure.R_MICROVOLTS, Measure.R_PEAK_MICROS),
    S(Measure.S_MICROVOLTS, Measure.S_PEAK_MICROS),
    T(Measure.T_MICROVOLTS, Measure.T_PEAK_MICROS);

    private final Measure amplitude;
    private final Measure peak;

    Wave(Measure amplitude, Measure peak) {
        this.amplitude = amplitude;
        this.peak = peak;
    }

    public Measure amplitude() {
        return amplitude;
    }

    public Measure peak() {
        return peak;
    }
}
