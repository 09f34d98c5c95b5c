package dev.beatwire.transport.shape;

import dev.beatwire.dsp.morphology.Sketch;
import dev.beatwire.dsp.morphology.Steps;
import dev.beatwire.dsp.morphology.Wavelet;

/** The wavelet levels of the residual, slow bands first, for writing and for reading. */
final class ResidualSyntax {
    private final BitCoder coder;
    private final Sketch sketch;
    private final Surroundings surroundings;

    ResidualSyntax(BitCoder coder, Sketch sketch) {
        this.coder = coder;
        this.sketch = sketch;
        surroundings = new Surroundings(sketch);
    }

    void code() {
        surroundings.markBeats();
        boolean stepIsKnown = false;
        for (int band = Wavelet.SLOWEST_BAND; band >= Wavelet.FASTEST_BAND; band--) {
            if (coder.flag(Contexts.BAND_USED + band - 1, isUsed(band))) {
                if (!stepIsKnown) {
                    sketch.setResidualStep(coder.plain(Steps.BITS, sketch.residualStep()));
                }
                stepIsKnown = true;
                band(band);
            }
        }
    }

    private boolean isUsed(int band) {
        int spacing = Wavelet.spacing(band);
        for (int point = Wavelet.firstPoint(band); point < sketch.points(); point += spacing) {
            if (sketch.residual(point) != 0) {
                return true;
            }
        }
        return false;
    }

    private void band(int band) {
        int spacing = Wavelet.spacing(band);
        for (int point = Wavelet.firstPoint(band); point < sketch.points(); point += spacing) {
            int crowd = surroundings.crowd(band, point);
            int level = sketch.residual(point);
            if (coder.flag(surroundings.significanceContext(band, point, crowd), level != 0)) {
                int before = Integer.signum(sketch.residual(point - spacing));
                boolean negative = coder.flag(Contexts.COEFFICIENT_SIGN + (band - 1) * 3 + before + 1, level < 0);
                int size = coder.size(Contexts.COEFFICIENT + crowd / 2 * Contexts.SIZE, Math.abs(level));
                sketch.setResidual(point, negative ? -size : size);
            }
        }
    }
}
