package dev.beatwire.transport.shape;

import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.morphology.Grid;
import dev.beatwire.dsp.morphology.Sketch;
import dev.beatwire.dsp.morphology.Wavelet;
import java.util.Arrays;

/** What both ends know around a coefficient of the residual before it is coded, and so which context it has. */
final class Surroundings {
    /** Within 48 ms of an R peak. */
    private static final int QRS_REACH_POINTS = 12;

    private final Sketch sketch;
    private final byte[] zones = new byte[Grid.MOST_POINTS];

    Surroundings(Sketch sketch) {
        this.sketch = sketch;
    }

    /** Takes note of where the sketch's beats are. */
    void markBeats() {
        Arrays.fill(zones, 0, sketch.points(), (byte) 0);
        for (int beat = 0; beat < sketch.beats(); beat++) {
            int peak = sketch.millis(beat) >> 2;
            boolean usual = sketch.beatClass(beat) == BeatClass.N && sketch.slot(beat) != Sketch.FLAT_SLOT;
            int reach = usual ? QRS_REACH_POINTS : 2 * QRS_REACH_POINTS;
            for (int at = Math.max(0, peak - reach); at < Math.min(sketch.points(), peak + reach + 1); at++) {
                zones[at] = (byte) (usual ? 1 : 2);
            }
        }
    }

    /** From 0 to 5, how much has been sent nearby: just before in this band, and either side in the slower ones. */
    int crowd(int band, int point) {
        int spacing = Wavelet.spacing(band);
        int sum = 2 * size(point - spacing) + size(point - 2 * spacing);
        if (band < Wavelet.SLOWEST_BAND) {
            int half = spacing / 2;
            sum += 2 * (size(point - half) + size(point + half)) + size(point - 3 * half) + size(point + 3 * half);
        }
        return sum < 3 ? sum : sum < 5 ? 3 : sum < 8 ? 4 : 5;
    }

    int significanceContext(int band, int point, int crowd) {
        return Contexts.SIGNIFICANT + ((band - 1) * Contexts.RESIDUAL_ZONES + zones[point]) * Contexts.CROWDS + crowd;
    }

    private int size(int point) {
        return Math.min(2, Math.abs(sketch.residual(point)));
    }
}
