package dev.beatwire.transport.shape;

import dev.beatwire.dsp.fixed.IntegerMath;
import dev.beatwire.dsp.morphology.Sketch;
import dev.beatwire.dsp.morphology.Synthesiser;
import dev.beatwire.dsp.morphology.Wavelet;

/**
 * Chooses the residual's levels by rate and distortion: a coefficient is sent only if the error that it removes is
 * worth its bits, and a lone one takes more bits than one in a crowd.
 *
 * <p>Sizes are Q8 steps, errors Q16 square steps and bits Q8.
 */
final class ResidualQuantiser {
    /** What a bit is worth, as a share of the step's energy. */
    private static final int BIT_WORTH_PERCENT = 11;
    /** A sign, and the least that a size takes. */
    private static final int LEVEL_BITS_Q8 = 350;
    /** Rounding leans to the smaller level, which is cheaper. */
    private static final int ROUNDING_Q8 = 96;

    private final Sketch sketch;
    private final Surroundings surroundings;
    /** By context, the size from which a level of 1 pays. */
    private final int[] thresholdsQ8 = new int[Contexts.COUNT];

    ResidualQuantiser(Sketch sketch) {
        this.sketch = sketch;
        surroundings = new Surroundings(sketch);
        for (int context = Contexts.SIGNIFICANT; context < Contexts.COEFFICIENT_SIGN; context++) {
            int chance = Priors.chance(context);
            int bits = IntegerMath.log2Q8((1 << Priors.CHANCE_BITS) - chance) - IntegerMath.log2Q8(chance);
            thresholdsQ8[context] = 128 + Math.max(0, bits + LEVEL_BITS_Q8) * BIT_WORTH_PERCENT / 200;
        }
    }

    void quantise(int[] coefficientsQ4, int step) {
        surroundings.markBeats();
        sketch.clearResidual();
        sketch.setResidualStep(step);
        for (int band = Wavelet.SLOWEST_BAND; band >= Wavelet.FASTEST_BAND; band--) {
            int stepQ4 = Synthesiser.bandStepQ4(step, band);
            int spacing = Wavelet.spacing(band);
            for (int point = Wavelet.firstPoint(band); point < sketch.points(); point += spacing) {
                int value = coefficientsQ4[point];
                if (Math.abs(value) > stepQ4 / 2) {
                    sketch.setResidual(point, Integer.signum(value) * level(band, point, Math.abs(value), stepQ4));
                }
            }
        }
    }

    private int level(int band, int point, long sizeQ4, int stepQ4) {
        long sizeQ8 = (sizeQ4 << 8) / stepQ4;
        int context = surroundings.significanceContext(band, point, surroundings.crowd(band, point));
        return sizeQ8 < thresholdsQ8[context]
                ? 0
                : (int) IntegerMath.clamp((sizeQ8 + ROUNDING_Q8) >> 8, 1, Sketch.MOST_LEVEL);
    }
}
