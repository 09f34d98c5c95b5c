package dev.beatwire.dsp.wave;

/** The measures of one beat. The delineator reuses its instance, so copy what must outlive the next beat. */
@SuppressWarnings("EnumOrdinal") // An EnumMap would box.
public final class Waves {
    private static final int MEASURES = Measure.values().length;

    private final int[] values = new int[MEASURES];
    private int presentBits;

    /** Every measure is absent. */
    public Waves() {}

    public boolean has(Measure measure) {
        return (presentBits >> measure.ordinal() & 1) != 0;
    }

    /** The value, which means nothing unless {@link #has} says so: it is 0 for an absent measure. */
    public int get(Measure measure) {
        return has(measure) ? values[measure.ordinal()] : 0;
    }

    public void copyFrom(Waves other) {
        System.arraycopy(other.values, 0, values, 0, MEASURES);
        presentBits = other.presentBits;
    }

    /** For a QRS whose peaks the ADC has cut off. */
    public void dropQrsAmplitudes() {
        presentBits &= ~(1 << Measure.Q_MICROVOLTS.ordinal()
                | 1 << Measure.R_MICROVOLTS.ordinal()
                | 1 << Measure.S_MICROVOLTS.ordinal()
                | 1 << Measure.Q_PEAK_MICROS.ordinal()
                | 1 << Measure.R_PEAK_MICROS.ordinal()
                | 1 << Measure.S_PEAK_MICROS.ordinal());
    }

    void set(Measure measure, int value) {
        values[measure.ordinal()] = value;
        presentBits |= 1 << measure.ordinal();
    }

    void clear() {
        presentBits = 0;
    }
}
