package dev.beatwire.dsp.morphology;

import dev.beatwire.dsp.beat.BeatClass;
import java.util.Arrays;

/**
 * The parameters of one span of ECG: its beats, each with a template and corrections, and the residual. Times are
 * milliseconds from the span's first point. Beats may lie outside the span and reach into it.
 */
public final class Sketch {
    public static final int SLOTS = 16;
    /** The slot of a beat that no template suits. Its template is always flat. */
    public static final int FLAT_SLOT = SLOTS;
    /** A minute at the pipeline's refractory time of 150 ms, and those that reach in from before. */
    public static final int MOST_BEATS = 420;
    /** Levels of knots, corrections and coefficients are at most this. */
    public static final int MOST_LEVEL = 32_767;

    private final int[] millis = new int[MOST_BEATS];
    private final BeatClass[] classes = new BeatClass[MOST_BEATS];
    private final int[] slots = new int[MOST_BEATS];
    private final int[] corrections = new int[MOST_BEATS * Template.MODES];
    private final short[] residual = new short[Grid.MOST_POINTS];
    private int points;
    private int beats;
    private int correctionStep;
    private int residualStep;

    /** Starts a span that has no beats and no residual. */
    public void restart(int spanPoints) {
        points = spanPoints;
        beats = 0;
        clearCorrections();
        clearResidual();
    }

    /** Beats come in time order. */
    public void addBeat(int timeMillis, BeatClass beatClass) {
        millis[beats] = timeMillis;
        classes[beats] = beatClass;
        slots[beats++] = FLAT_SLOT;
    }

    public int points() {
        return points;
    }

    public int beats() {
        return beats;
    }

    public int millis(int beat) {
        return millis[beat];
    }

    public BeatClass beatClass(int beat) {
        return classes[beat];
    }

    public int slot(int beat) {
        return slots[beat];
    }

    public void setSlot(int beat, int slot) {
        slots[beat] = slot;
    }

    /** Whether a beat has a correction in a mode: it has a template, and the mode reaches into the span. */
    public boolean isCorrected(int beat, int mode) {
        int origin = (millis[beat] >> 2) - Template.PEAK_POINT;
        return slots[beat] != FLAT_SLOT
                && origin + Template.modeTo(mode) > 0
                && origin + Template.modeFrom(mode) < points;
    }

    public int correction(int beat, int mode) {
        return corrections[beat * Template.MODES + mode];
    }

    public void setCorrection(int beat, int mode, int level) {
        corrections[beat * Template.MODES + mode] = level;
    }

    public void clearCorrections() {
        Arrays.fill(corrections, 0);
    }

    public int correctionStep() {
        return correctionStep;
    }

    public void setCorrectionStep(int step) {
        correctionStep = step;
    }

    /** The level of the {@link Wavelet} coefficient at a point; 0 outside the span. */
    public int residual(int point) {
        return point >= 0 && point < points ? residual[point] : 0;
    }

    public void setResidual(int point, int level) {
        residual[point] = (short) level;
    }

    public void clearResidual() {
        Arrays.fill(residual, 0, points, (short) 0);
    }

    public int residualStep() {
        return residualStep;
    }

    public void setResidualStep(int step) {
        residualStep = step;
    }
}
