package dev.beatwire.transport.shape;

import dev.beatwire.dsp.morphology.Template;
import dev.beatwire.dsp.morphology.Wavelet;

/** Where each family of the range coder's contexts starts. {@link Priors} lists them in this order. */
final class Contexts {
    /** The contexts of one size: seven for its exponent and one for the next bit. */
    static final int SIZE = 8;

    /** N, V, and the other classes. */
    static final int BEAT_KINDS = 3;

    static final int RANKS = 4;
    static final int KNOT_ZONES = 3;
    static final int RESIDUAL_ZONES = 3;
    static final int CROWDS = 6;
    static final int BANDS = Wavelet.SLOWEST_BAND;

    static final int EARLIER_BEAT = 0;
    static final int ANOTHER_TEMPLATE = EARLIER_BEAT + 3;
    static final int FLAT = ANOTHER_TEMPLATE + 2;
    static final int CARRIED = FLAT + 1;
    static final int DURATION = CARRIED + 1;
    static final int RISES = DURATION + KNOT_ZONES * SIZE;
    static final int TURNS = RISES + KNOT_ZONES;
    static final int RISE = TURNS + KNOT_ZONES;
    static final int RANK = RISE + KNOT_ZONES * SIZE;
    static final int CORRECTED = RANK + BEAT_KINDS * RANKS * 2;
    static final int CORRECTION_TURNS = CORRECTED + Template.MODES * 2 * 3;
    static final int CORRECTION = CORRECTION_TURNS + Template.MODES * 2;
    static final int BAND_USED = CORRECTION + 4 * SIZE;
    static final int SIGNIFICANT = BAND_USED + BANDS;
    static final int COEFFICIENT_SIGN = SIGNIFICANT + BANDS * RESIDUAL_ZONES * CROWDS;
    static final int COEFFICIENT = COEFFICIENT_SIGN + BANDS * 3;
    static final int COUNT = COEFFICIENT + 3 * SIZE;

    private Contexts() {}
}
