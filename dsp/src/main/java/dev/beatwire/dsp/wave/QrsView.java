package dev.beatwire.dsp.wave;

import dev.beatwire.dsp.fixed.IntegerMath;

/** What the QRS network sees, in Q8, and what its scores mean. Times count from the R mark. */
final class QrsView {
    static final String MODEL = "qrs.network";
    static final TimeScores ONSET = new TimeScores(0, 20, -160_000, 8_000);
    static final TimeScores END = new TimeScores(ONSET.end(), 20, 8_000, 9_000);

    private static final int SLOPES = 88;
    private static final int FIRST_MICROS = -168_000;
    /** The steep part of any QRS lies this near to its mark. */
    private static final int CORE_MICROS = 60_000;

    private static final int PEAK_MICROS = 24_000;

    private final Slopes slopes = new Slopes(SLOPES);
    private final int[] features = new int[SLOPES + 1];

    int[] features(RecentBeats beats) {
        slopes.read(beats.own(), FIRST_MICROS, Trace.CELL_MICROS, Trace.FIRST_MICROS, Trace.LAST_MICROS);
        int knee = slopes.steepness(-CORE_MICROS, CORE_MICROS) / 2 + 1;
        int at = slopes.write(features, 0, slopes.polarity(-PEAK_MICROS, PEAK_MICROS), knee);
        features[at] = IntegerMath.log2Q8(beats.likelyRrMillis()) - IntegerMath.log2Q8(1000);
        return features;
    }
}
