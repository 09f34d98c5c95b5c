package dev.beatwire.dsp.morphology;

import dev.beatwire.dsp.fixed.IntegerMath;

/**
 * The points of an ECG that one beat draws, lined up with those of a template.
 *
 * <p>Values are microvolts below 2^16, so energies are below 2^43.
 */
final class Cycle {
    /** A difference in level is mostly wander, which is not sent, so only this share of it counts. */
    private static final int LEVEL_WEIGHT_PERCENT = 25;
    /** What sending a correction costs, as a share of its step's energy. */
    private static final int CORRECTION_COST_PERCENT = 60;

    private final int[] values = new int[Template.POINTS];
    private final int[] difference = new int[Template.POINTS];
    private int from;
    private int to;
    private boolean endsInSpan;

    /**
     * Reads one beat of a sketch.
     *
     * @param signal indexed as an {@link Excerpt} is
     * @param priorMillis the beat before the sketch's first
     */
    void read(int[] signal, Sketch sketch, int beat, int priorMillis) {
        int millis = sketch.millis(beat);
        int origin = (millis >> 2) - Template.PEAK_POINT;
        int half = Synthesiser.FADE_POINTS / 2;
        from = Synthesiser.firstPoint(millis - (beat == 0 ? priorMillis : sketch.millis(beat - 1))) + half;
        int end = Template.POINTS;
        if (beat + 1 < sketch.beats()) {
            int rr = sketch.millis(beat + 1) - millis;
            end = Math.min(end, rr / Grid.MILLIS_PER_POINT + Synthesiser.firstPoint(rr) + half);
        }
        endsInSpan = origin + end > 0 && origin + end <= sketch.points();
        // Past the span a beat of the next message may have begun, but not within this one's QRS.
        to = Math.min(end, Math.max(Template.QRS_TO, sketch.points() - origin));
        for (int point = from; point < to; point++) {
            values[point] = Grid.between(signal, Excerpt.MARGIN_POINTS + origin + point, millis & 3);
        }
    }

    int[] microvolts() {
        return values;
    }

    int from() {
        return from;
    }

    int to() {
        return to;
    }

    /** Whether the cycle ends within the span, which is so for just one span. */
    boolean endsInSpan() {
        return endsInSpan;
    }

    /** The energy of the difference from a shape, over the points that the shape has. */
    long distance(int[] shape, int shapeFrom, int shapeTo) {
        int first = Math.max(from, shapeFrom);
        int end = Math.min(to, shapeTo);
        long sum = 0;
        long squares = 0;
        for (int i = first; i < end; i++) {
            int apart = values[i] - shape[i];
            difference[i] = apart;
            sum += apart;
            squares += (long) apart * apart;
        }
        return squares - sum * sum / Math.max(1, end - first) * (100 - LEVEL_WEIGHT_PERCENT) / 100;
    }

    /** The distance from a template that is left after the corrections worth sending, with their cost. */
    long correctedDistance(Template template, long stepEnergy) {
        long left = distance(template.points(), 0, Template.POINTS);
        long cost = stepEnergy * CORRECTION_COST_PERCENT / 100;
        long mean = 0;
        for (int i = from; i < to; i++) {
            mean += difference[i];
        }
        int offset = (int) (mean / Math.max(1, to - from)) * (100 - LEVEL_WEIGHT_PERCENT) / 100;
        for (int i = from; i < to; i++) {
            difference[i] -= offset;
        }
        for (int mode = 0; mode < Template.MODES; mode++) {
            long size = template.project(mode, difference, from, to);
            long energy = size * size;
            if (energy > cost) {
                // Each doubling of a correction costs as much again.
                int doublingsQ8 = (IntegerMath.log2Q8(energy) - IntegerMath.log2Q8(cost)) / 2;
                left += cost + cost * doublingsQ8 / 256 - energy;
            }
        }
        return Math.max(0, left);
    }
}
