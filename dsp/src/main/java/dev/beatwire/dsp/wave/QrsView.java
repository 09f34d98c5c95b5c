package dev.beatwire.dsp.wave;

import dev.beatwire.dsp.fixed.IntegerMath;

/** What the QRS network sees, in Q8, and what its scores mean. Times count from the R mark. It sees how steep the average beat is throughout, and after the mark also which way it runs, which tells an S wave from a sloping ST. */
final class QrsView {
    static final String MODEL = "qrs.network";
    static final TimeScores ONSET = new TimeScores(0, 20, -160_000, 8_000);
    static final TimeScores END = new TimeScores(ONSET.end(), 20, 8_000, 9_000);

    private static final int SLOPES = 82;
    private static final int FIRST_MICROS = -160_000;
    private static final int TAIL_SLOPES = 18;
    private static final int TAIL_STEP_MICROS = 8_000;
    /** The steep part of any QRS lies this near to its mark. */
    private static final int CORE_MICROS = 60_000;

    private static final int PEAK_MICROS = 24_000;

    private final Slopes slopes = new Slopes(SLOPES);
    private final Slopes tail = new Slopes(TAIL_SLOPES);
    private final int[] features = new int[SLOPES + TAIL_SLOPES + 1];

    int[] features(RecentBeats beats) {
        slopes.read(beats.average(), FIRST_MICROS, Trace.CELL_MICROS, Trace.FIRST_MICROS, Trace.LAST_MICROS);
        tail.read(beats.average(), 2 * TAIL_STEP_MICROS, TAIL_STEP_MICROS, Trace.FIRST_MICROS, Trace.LAST_MICROS);
        int knee = slopes.steepness(-CORE_MICROS, CORE_MICROS);
        slopes.write(features, 0, 1, knee);
        Slopes.keepSizes(features, SLOPES);
        int at = tail.write(features, SLOPES, slopes.polarity(-PEAK_MICROS, PEAK_MICROS), 2 * knee);
        features[at] = IntegerMath.log2Q8(beats.likelyRrMillis()) - IntegerMath.log2Q8(1000);
        return features;
    }
}
