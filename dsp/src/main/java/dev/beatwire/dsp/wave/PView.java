package dev.beatwire.dsp.wave;

import dev.beatwire.dsp.fixed.IntegerMath;
import dev.beatwire.dsp.model.Network;

/** What the P network sees, in Q8, and what its scores mean. Times count from the QRS onset. */
final class PView {
    static final String MODEL = "p.network";
    static final TimeScores ONSET = new TimeScores(0, 24, -396_000, 15_000);
    static final TimeScores END = new TimeScores(ONSET.end(), 23, -286_000, 13_000);
    /** The index of the log odds that a P wave leads to this QRS. */
    static final int PRESENCE = END.end();

    private static final int SLOPES = 50;
    private static final int STEP_MICROS = 8_000;
    private static final int USUAL_FROM_MICROS = -240_000;
    private static final int USUAL_TO_MICROS = -16_000;
    /** The QRS before is over this long after its mark. */
    private static final int QRS_TAIL_MICROS = 120_000;
    /** From this interval on, the beat before is out of sight. */
    private static final int DISTANT_RR_MILLIS = 1200;

    private static final int NARROW_QRS_MICROS = 100_000;
    private static final int QRS_UNIT_MICROS = 30_000;

    private final SlowWaveView view = new SlowWaveView(SLOPES, 2);

    int[] features(RecentBeats beats, int qrsOnsetMicros, int qrsEndMicros) {
        int known = beats.rrBeforeMillis() > 0 ? beats.rrBeforeMillis() : beats.likelyRrMillis();
        int rrMillis = Math.min(known, DISTANT_RR_MILLIS);
        int first = qrsOnsetMicros - SLOPES * STEP_MICROS;
        view.read(beats, first, STEP_MICROS, QRS_TAIL_MICROS - rrMillis * 1000, qrsOnsetMicros);
        int[] features = view.features(beats, qrsOnsetMicros + USUAL_FROM_MICROS, qrsOnsetMicros + USUAL_TO_MICROS);
        Slopes.keepSizes(features, SLOPES);
        features[features.length - 2] = 3 * (IntegerMath.log2Q8(rrMillis) - IntegerMath.log2Q8(800));
        features[features.length - 1] =
                (qrsEndMicros - qrsOnsetMicros - NARROW_QRS_MICROS) * Network.ONE / QRS_UNIT_MICROS;
        return features;
    }
}
