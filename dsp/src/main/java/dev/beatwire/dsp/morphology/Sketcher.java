package dev.beatwire.dsp.morphology;

import dev.beatwire.dsp.condition.Mains;

/**
 * The recorder's half of the beat model, for one thread. It keeps the ECG, fits a {@link Sketch} to each span, and
 * measures how far the synthesiser's drawing of that sketch is from the real ECG. It allocates nothing.
 */
public final class Sketcher {
    /** A correction smaller than this share of its step is not worth its bits. */
    private static final int DEAD_ZONE_PERCENT = 68;

    private final Tape tape;
    private final Sketch sketch;
    private final Catalogue catalogue;
    private final Excerpt excerpt = new Excerpt();
    private final Synthesiser synthesiser = new Synthesiser();
    private final TemplateChooser chooser;
    private final Cycle cycle = new Cycle();
    private final int[] beats = new int[Grid.MOST_POINTS];
    private final int[] coefficients = new int[Grid.MOST_POINTS];
    private final int[] rebuilt = new int[Grid.MOST_POINTS];

    /** The sketch and the catalogue are the ones that this will fill. */
    public Sketcher(int rateHz, Mains mains, Sketch sketch, Catalogue catalogue) {
        tape = new Tape(rateHz, mains);
        this.sketch = sketch;
        this.catalogue = catalogue;
        chooser = new TemplateChooser(catalogue, excerpt, sketch);
    }

    public void accept(int[] rawMicrovolts, int offset, int length) {
        for (int i = offset; i < offset + length; i++) {
            tape.add(rawMicrovolts[i]);
        }
    }

    public void skip(long lostSamples) {
        tape.skip(lostSamples);
    }

    /** Turns to the sketch's span, and returns its energy from 0.67 to 40 Hz in square microvolts. */
    public long read(long firstPoint) {
        excerpt.read(tape, firstPoint, sketch.points());
        return excerpt.energy();
    }

    /**
     * Gives each of the sketch's beats a template.
     *
     * @param priorMillis the beat before the sketch's first, on the sketch's time axis
     * @param step the one of the {@link Steps} that the residual is expected to have
     * @param mostBits about the most that new templates may take
     * @return about what they do take
     */
    public int chooseTemplates(int priorMillis, int step, int mostBits) {
        return chooser.choose(priorMillis, step, mostBits);
    }

    /** Sets the corrections, and finds the residual that they leave. */
    public void correct(int step) {
        sketch.clearCorrections();
        sketch.setCorrectionStep(step);
        int[] remainder = drawBeats();
        long stepQ4 = Steps.microvoltsQ4(step);
        for (int beat = 0; beat < sketch.beats(); beat++) {
            cycle.read(remainder, sketch, beat, -2 * Synthesiser.TAIL_MILLIS);
            Template template = catalogue.templates()[sketch.slot(beat)];
            for (int mode = 0; mode < Template.MODES; mode++) {
                long size = template.project(mode, cycle.microvolts(), cycle.from(), cycle.to());
                long percent = Math.abs(size) * 1600 / stepQ4;
                long level = Math.min(Sketch.MOST_LEVEL, (percent + 100 - DEAD_ZONE_PERCENT) / 100);
                sketch.setCorrection(beat, mode, sketch.isCorrected(beat, mode) ? Long.signum(size) * (int) level : 0);
            }
        }
        remainder = drawBeats();
        for (int i = 0; i < sketch.points(); i++) {
            coefficients[i] = remainder[Excerpt.MARGIN_POINTS + i] << Wavelet.FRACTION_BITS;
        }
        Wavelet.analyse(coefficients, sketch.points());
    }

    /** The {@link Wavelet} coefficients of what the corrected beats leave out, in Q4 microvolts. */
    public int[] coefficientsQ4() {
        return coefficients;
    }

    /** The energy of the error that the receiver's drawing of the sketch will have, as {@link #read} counts it. */
    public long errorEnergy() {
        synthesiser.addResidual(sketch, beats, rebuilt);
        return excerpt.errorEnergy(rebuilt);
    }

    private int[] drawBeats() {
        synthesiser.drawBeats(sketch, catalogue.templates(), beats);
        return excerpt.remainder(beats);
    }
}
