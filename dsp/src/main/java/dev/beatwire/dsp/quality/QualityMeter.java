package dev.beatwire.dsp.quality;

import dev.beatwire.dsp.condition.Traces;
import dev.beatwire.dsp.fixed.IntegerMath;
import dev.beatwire.dsp.model.Features;
import dev.beatwire.dsp.model.Network;
import dev.beatwire.dsp.model.Opinion;
import dev.beatwire.dsp.qrs.DetectorEvidence;
import dev.beatwire.dsp.qrs.QrsDetector;
import java.util.Arrays;

/**
 * Gives each second its state, just before the detector judges that second's first beat. Noisy means that the
 * detector is likely to err: a model has learnt that from the detector's own mistakes.
 */
public final class QualityMeter {
    /** From the start of a second to its verdict. An R peak may lie 80 ms after its candidate. */
    public static final int DELAY_TICKS = QrsDetector.DELAY_TICKS - 10;

    static final int NOISE_SCORE = 0;
    static final int FIBRILLATION_SCORE = 1;

    /** Noise begins at odds of 1 to 1.6 on trouble in this second, and lasts while they are over 1 to 4.5. */
    private static final int NOISE_BEGINS = -Network.ONE / 2;

    private static final int NOISE_LASTS = -3 * Network.ONE / 2;
    /** A lull in long noise is seldom its end, so each noisy second takes a calm one to forget, up to this many. */
    private static final int LONGEST_NOISE_MEMORY = 4;

    private static final int FIBRILLATION_BEGINS = Network.ONE;
    private static final int FIBRILLATION_LASTS = -3 * Network.ONE;
    private static final int FIBRILLATION_LASTS_IN_NOISE = -5 * Network.ONE;
    /** Until then a suspicion counts as noise, which can look the same for a moment. */
    public static final int FIBRILLATION_SUSPECTED_SECONDS = 2;

    /** Scores this low stand for as long as the detector sees only plain beats, which saves time. */
    private static final int CALM = -3 * Network.ONE;

    private static final int NEAR_MARGIN_TICKS = 16;
    private static final int WIDE_MARGIN_TICKS = 100;

    private final Traces traces;
    private final DetectorEvidence evidence;
    private final Opinion model;
    private final RailWatch rails;
    private final Undulation near = new Undulation(Traces.TICKS_PER_SECOND + 2 * NEAR_MARGIN_TICKS);
    private final Undulation wide = new Undulation(Traces.TICKS_PER_SECOND + 2 * WIDE_MARGIN_TICKS);
    private final Features features = new Features(DetectorEvidence.FEATURES + 2 * Undulation.FEATURES + 2);
    private final int[] scores = new int[2];
    private int noiseMemory;
    private int fibrillatingSeconds;

    public QualityMeter(Traces traces, DetectorEvidence evidence) {
        this(traces, evidence, new Network(QualityMeter.class, "quality.model"));
    }

    QualityMeter(Traces traces, DetectorEvidence evidence, Opinion model) {
        this.traces = traces;
        this.evidence = evidence;
        this.model = model;
        rails = new RailWatch(traces);
    }

    public void restart() {
        rails.restart();
        Arrays.fill(scores, 0);
        noiseMemory = 0;
        fibrillatingSeconds = 0;
    }

    /** Takes each raw sample, before the traces do. */
    public void watch(int microvolts) {
        rails.add(microvolts);
    }

    /** Judges each second of the stretch in turn, {@link #DELAY_TICKS} after it began. */
    public SignalState judge(long second) {
        long start = second * Traces.TICKS_PER_SECOND;
        if (Math.max(scores[NOISE_SCORE], scores[FIBRILLATION_SCORE]) > CALM || !evidence.isPlain(start)) {
            score(start);
        }
        boolean unsettled = scores[NOISE_SCORE] > NOISE_LASTS;
        noiseMemory = IntegerMath.clamp(
                noiseMemory + (scores[NOISE_SCORE] > NOISE_BEGINS ? 1 : unsettled ? 0 : -1), 0, LONGEST_NOISE_MEMORY);
        boolean noisy = noiseMemory > 0;
        int fibrillationLimit = fibrillatingSeconds <= FIBRILLATION_SUSPECTED_SECONDS
                ? FIBRILLATION_BEGINS
                : unsettled ? FIBRILLATION_LASTS_IN_NOISE : FIBRILLATION_LASTS;
        boolean fibrillating = scores[FIBRILLATION_SCORE] > fibrillationLimit;
        fibrillatingSeconds = fibrillating ? Math.min(FIBRILLATION_SUSPECTED_SECONDS, fibrillatingSeconds) + 1 : 0;
        noiseMemory = fibrillatingSeconds > FIBRILLATION_SUSPECTED_SECONDS ? 0 : noiseMemory;
        int seen = rails.take(second);
        if ((seen & RailWatch.STUCK) != 0) {
            fibrillatingSeconds = 0;
            return SignalState.FLAT;
        }
        if (fibrillatingSeconds > FIBRILLATION_SUSPECTED_SECONDS) {
            return SignalState.FIBRILLATION;
        }
        if (noisy || fibrillating) {
            return SignalState.NOISY;
        }
        return seen == RailWatch.CLIPPED ? SignalState.CLIPPED : SignalState.GOOD;
    }

    private void score(long start) {
        evidence.addTo(features, start);
        near.addTo(features, traces.ticks(), start - NEAR_MARGIN_TICKS, evidence.logQrsMicrovolts());
        wide.addTo(features, traces.ticks(), start - WIDE_MARGIN_TICKS, evidence.logQrsMicrovolts());
        features.add(start == 0);
        features.add((int) Math.max(0, start + DELAY_TICKS - traces.ticks().count()));
        System.arraycopy(model.on(start, features.take()), 0, scores, 0, scores.length);
    }
}
