package dev.beatwire.dsp.morphology;

/**
 * The real ECG of one span with 2 s on either side, and the measure of how far a rebuilt ECG is from it.
 *
 * <p>Filtered values are microvolts below 2^23, so the energy of a span is below 2^60.
 */
final class Excerpt {
    /** Four time constants of the filters, and as far as the samples reach beyond a message. */
    static final int MARGIN_POINTS = 2 * Grid.RATE_HZ;

    /** Under the band in which error counts, so that leaving wander out adds little error. */
    private static final int WANDER_MILLIHERTZ = 400;

    private static final int BAND_FROM_MILLIHERTZ = 670;
    private static final int BAND_TO_MILLIHERTZ = 40_000;
    private static final int CAPACITY = Grid.MOST_POINTS + 2 * MARGIN_POINTS;

    private final ZeroPhaseFilter withoutWander = new ZeroPhaseFilter(true, WANDER_MILLIHERTZ);
    private final ZeroPhaseFilter aboveBandStart = new ZeroPhaseFilter(true, BAND_FROM_MILLIHERTZ);
    private final ZeroPhaseFilter belowBandEnd = new ZeroPhaseFilter(false, BAND_TO_MILLIHERTZ);
    private final int[] recorded = new int[CAPACITY];
    private final int[] level = new int[CAPACITY];
    private final int[] work = new int[CAPACITY];
    private int points;
    private int length;
    private long energy;

    void read(Tape tape, long firstPoint, int spanPoints) {
        points = spanPoints;
        length = spanPoints + 2 * MARGIN_POINTS;
        tape.read(firstPoint - MARGIN_POINTS, recorded, length);
        System.arraycopy(recorded, 0, level, 0, length);
        removeWander(level);
        System.arraycopy(recorded, 0, work, 0, length);
        energy = energyInBand();
    }

    /** The ECG without wander. The span starts at {@link #MARGIN_POINTS}. */
    int[] level() {
        return level;
    }

    /** Of the span, from 0.67 to 40 Hz, in square microvolts. */
    long energy() {
        return energy;
    }

    /** What a drawing of the span leaves out, less its wander, indexed as {@link #level} is. Valid until the next call. */
    int[] remainder(int[] drawn) {
        subtract(drawn);
        removeWander(work);
        return work;
    }

    /** The energy of a drawing's error, as {@link #energy} counts it. */
    long errorEnergy(int[] drawn) {
        subtract(drawn);
        return energyInBand();
    }

    /** The spans on either side are taken as drawn right. */
    private void subtract(int[] drawn) {
        for (int i = 0; i < length; i++) {
            int point = i - MARGIN_POINTS;
            work[i] = recorded[i] - (point >= 0 && point < points ? drawn[point] : level[i]);
        }
    }

    private void removeWander(int[] values) {
        withoutWander.apply(values, length);
        for (int i = 0; i < length; i++) {
            values[i] = Grid.saturate(values[i]);
        }
    }

    private long energyInBand() {
        aboveBandStart.apply(work, length);
        belowBandEnd.apply(work, length);
        long sum = 0;
        for (int i = MARGIN_POINTS; i < MARGIN_POINTS + points; i++) {
            sum += (long) work[i] * work[i];
        }
        return sum;
    }
}
