package dev.beatwire.dsp.wave;

import dev.beatwire.dsp.fixed.IntegerMath;

/**
 * The ECG around one R mark, or the sum of a few such, on a 4.096 ms grid whatever the rate. It is kept as a running area,
 * so the mean over any span costs two look-ups.
 *
 * <p>Times are microseconds from the mark. An area is in microvolt-cells: 372 cells of at most 2^19, from at most eight
 * beats, stay below 2^31. Every division rounds towards zero, so an inverted lead gives exactly the opposite values.
 */
final class Trace {
    private static final int CELL_BITS = 12;
    static final int CELL_MICROS = 1 << CELL_BITS;
    static final int FIRST_MICROS = -140 * CELL_MICROS;
    static final int LAST_MICROS = 232 * CELL_MICROS;
    static final int CELLS = (LAST_MICROS - FIRST_MICROS) / CELL_MICROS;

    private final int[] areas = new int[CELLS + 1];
    private int beats = 1;

    /** Takes the area up to the start of a cell. */
    void set(int cell, int area) {
        areas[cell] = area;
    }

    void copyFrom(Trace other) {
        System.arraycopy(other.areas, 0, areas, 0, areas.length);
        beats = other.beats;
    }

    void add(Trace other) {
        for (int i = 0; i < areas.length; i++) {
            areas[i] += other.areas[i];
        }
        beats += other.beats;
    }

    int beats() {
        return beats;
    }

    /** The area up to a time, summed over the beats, in microvolt-microseconds: below 2^43. */
    long areaTo(int micros) {
        int offset = IntegerMath.clamp(micros, FIRST_MICROS, LAST_MICROS - 1) - FIRST_MICROS;
        int cell = offset >> CELL_BITS;
        return (long) areas[cell] * CELL_MICROS + (long) (areas[cell + 1] - areas[cell]) * (offset & (CELL_MICROS - 1));
    }

    long areaAround(int micros, int widthMicros) {
        return areaTo(micros + widthMicros / 2) - areaTo(micros - widthMicros / 2);
    }

    /** The mean over a span that lies within the trace. */
    int microvoltsAround(int micros, int widthMicros) {
        return (int) (areaAround(micros, widthMicros) / ((long) widthMicros * beats));
    }
}
