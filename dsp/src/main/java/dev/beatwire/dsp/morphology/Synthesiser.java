package dev.beatwire.dsp.morphology;

import dev.beatwire.dsp.fixed.IntegerMath;
import java.util.Arrays;

/**
 * Turns a {@link Sketch} into samples, for recorder and cardiocenter alike. Each beat is drawn over the end of the one
 * before, so no template is stretched: a short cycle cuts off the rest after the T wave.
 *
 * <p>Shapes and samples are microvolts within 2^15. A level times a step is below 2^37, and times a mode below 2^51.
 */
public final class Synthesiser {
    /** No beat is drawn earlier than this before its R peak. */
    public static final int LEAD_MILLIS = Template.PEAK_POINT * Grid.MILLIS_PER_POINT;
    /** Nor later than this after it. */
    public static final int TAIL_MILLIS = (Template.POINTS - Template.PEAK_POINT) * Grid.MILLIS_PER_POINT;

    /** One beat gives way to the next over this many points. */
    static final int FADE_POINTS = 12;

    /** The beat before keeps this long after its peak, for its T wave, if the cycle allows. */
    private static final int KEPT_MILLIS = 360;
    /** A beat always has this long before its peak, for the fade and the start of a wide QRS. */
    private static final int LEAST_LEAD_MILLIS = 120;
    /** The cubic reads one point before and two after. */
    private static final int EDGE_POINTS = 2;
    /** The bands at the edges of 0.67 to 40 Hz count for less, so they have coarser steps. */
    private static final int[] BAND_STEP_OFFSETS = {0, 6, 0, 0, 0, 0, 0, 4, 16};

    /** More than any real coefficient, and little enough that no sum of the wavelet overflows. */
    private static final int MOST_COEFFICIENT_Q4 = 1 << 24;

    private final int[] shape = new int[Template.POINTS];
    private final int[] waves = new int[Grid.MOST_POINTS];

    /** The step of a band of the residual, in Q4 microvolts, below 2^22. */
    public static int bandStepQ4(int residualStep, int band) {
        return Steps.microvoltsQ4(Math.min(Steps.COARSEST, residualStep + BAND_STEP_OFFSETS[band]));
    }

    /** The point of its template at which a beat starts to fade in. */
    static int firstPoint(int rrMillis) {
        int lead = IntegerMath.clamp(rrMillis - KEPT_MILLIS, LEAST_LEAD_MILLIS, LEAD_MILLIS);
        return Math.max(EDGE_POINTS, Template.PEAK_POINT - lead / Grid.MILLIS_PER_POINT);
    }

    /**
     * Draws the beats alone.
     *
     * @param templates by slot, the flat one included
     */
    public void drawBeats(Sketch sketch, Template[] templates, int[] microvolts) {
        Arrays.fill(microvolts, 0, sketch.points(), 0);
        for (int beat = 0; beat < sketch.beats(); beat++) {
            correct(sketch, beat, templates[sketch.slot(beat)]);
            int millis = sketch.millis(beat);
            int first = firstPoint(beat == 0 ? TAIL_MILLIS : millis - sketch.millis(beat - 1));
            int origin = -(-millis >> 2) - Template.PEAK_POINT;
            int end = Math.min(Template.POINTS - EDGE_POINTS, sketch.points() - origin);
            for (int point = Math.max(first, -origin); point < end; point++) {
                int value = Grid.between(shape, point, -millis & 3);
                int left = first + FADE_POINTS - 1 - point;
                int at = origin + point;
                microvolts[at] = left > 0 ? value + (microvolts[at] - value) * left / FADE_POINTS : value;
            }
        }
    }

    /** Adds the residual to the beats. The two arrays may be the same. */
    public void addResidual(Sketch sketch, int[] beats, int[] microvolts) {
        int count = sketch.points();
        Arrays.fill(waves, 0, count, 0);
        for (int band = Wavelet.FASTEST_BAND; band <= Wavelet.SLOWEST_BAND; band++) {
            int step = bandStepQ4(sketch.residualStep(), band);
            int spacing = Wavelet.spacing(band);
            for (int at = Wavelet.firstPoint(band); at < count; at += spacing) {
                long value = (long) sketch.residual(at) * step;
                waves[at] = (int) IntegerMath.clamp(value, -MOST_COEFFICIENT_Q4, MOST_COEFFICIENT_Q4);
            }
        }
        Wavelet.synthesise(waves, count);
        for (int i = 0; i < count; i++) {
            microvolts[i] = Grid.saturate(beats[i] + ((waves[i] + 8L) >> Wavelet.FRACTION_BITS));
        }
    }

    private void correct(Sketch sketch, int beat, Template template) {
        System.arraycopy(template.points(), 0, shape, 0, Template.POINTS);
        int step = Steps.microvoltsQ4(sketch.correctionStep());
        for (int mode = 0; mode < Template.MODES; mode++) {
            long size = (long) sketch.correction(beat, mode) * step;
            int[] weights = template.mode(mode);
            for (int i = Template.modeFrom(mode); size != 0 && i < Template.modeTo(mode); i++) {
                shape[i] = Grid.saturate(shape[i] + (size * weights[i] >> (Template.MODE_BITS + 4)));
            }
        }
    }
}
