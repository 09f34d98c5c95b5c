package dev.beatwire.dsp.wave;

import dev.beatwire.dsp.fixed.IntegerMath;
import dev.beatwire.dsp.model.Network;

/**
 * What the T network sees, in Q8, and what its scores mean. Its times count from the R mark and are those of a heart at
 * 60 beats a minute: the view stretches with the square root of RR, roughly as QT does.
 */
final class TView {
    static final String MODEL = "t.network";
    static final TimeScores PEAK = new TimeScores(0, 18, 100_000, 28_000);
    static final TimeScores END = new TimeScores(PEAK.end(), 30, 200_000, 17_000);

    private static final int SLOPES = 54;
    private static final int FIRST_MICROS = 60_000;
    private static final int STEP_MICROS = 12_000;
    private static final int USUAL_FROM_MICROS = 140_000;
    private static final int USUAL_TO_MICROS = 480_000;
    /** The next QRS may begin this long before its mark. */
    private static final int QRS_LEAD_MICROS = 70_000;

    private static final int SHORTEST_RR_MILLIS = 300;
    /** Stretches the view to the end of a {@link Trace}. */
    private static final int LONGEST_RR_MILLIS = 1750;

    private final SlowWaveView view = new SlowWaveView(SLOPES, 2);
    private int stretchPerMille;

    int[] features(RecentBeats beats, int qrsEndMicros) {
        int rrMillis = IntegerMath.clamp(beats.likelyRrMillis(), SHORTEST_RR_MILLIS, LONGEST_RR_MILLIS);
        stretchPerMille = (int) IntegerMath.sqrt(rrMillis * 1000L);
        view.read(beats, stretched(FIRST_MICROS), stretched(STEP_MICROS), qrsEndMicros, limitMicros(beats));
        int[] features = view.features(beats, stretched(USUAL_FROM_MICROS), stretched(USUAL_TO_MICROS));
        features[features.length - 2] = 3 * (IntegerMath.log2Q8(rrMillis) - IntegerMath.log2Q8(800));
        features[features.length - 1] = (qrsEndMicros - FIRST_MICROS) * Network.ONE / (2 * STEP_MICROS);
        return features;
    }

    /** Turns a time of the latest view into a real one. */
    int stretched(int micros) {
        return (int) ((long) micros * stretchPerMille / 1000);
    }

    /** Where the next beat hides whatever is left of this one. */
    static int limitMicros(RecentBeats beats) {
        return beats.rrAfterMillis() > 0 ? beats.rrAfterMillis() * 1000 - QRS_LEAD_MICROS : Trace.LAST_MICROS;
    }
}
