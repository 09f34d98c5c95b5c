package dev.beatwire.dsp.qrs;

import dev.beatwire.dsp.condition.Traces;
import dev.beatwire.dsp.fixed.IntegerMath;
import dev.beatwire.dsp.model.Network;
import dev.beatwire.dsp.model.Opinion;

/**
 * Finds R peaks in one unbroken stretch of ECG after another. Every peak of the envelope is a candidate. One model
 * scores its shape alone; a second gives the verdict once the next beats are in sight, so that it needs no time to learn.
 */
public final class QrsDetector {
    /** From a candidate to its verdict: 1.88 s, so that a beat is reported within 2 s of its R peak. */
    public static final int DELAY_TICKS = 235;

    /** A QRS of 25 uV is lost in any amplifier's noise. */
    private static final int LEAST_HEIGHT = 25 * Envelope.HEIGHT_PER_MICROVOLT;
    /** While beats keep coming, a wave under a sixteenth of them is not worth a look. */
    private static final int IGNORED_OCTAVES = 4;
    /** The ventricles cannot fire again within 200 ms. */
    private static final int REFRACTORY_TICKS = 25;

    /** Most P and T waves end here, at odds of 1 to 150 and under half the height of a beat, which saves time. */
    private static final int HOPELESS_SHAPE = -5 * Network.ONE;

    /** A QRS that the start of the signal cuts in two can be neither known nor timed. */
    private static final int HALF_QRS_TICKS = 5;

    private static final int SETTLING_TICKS = 30;
    private static final int HUM_WIDTH = -2 * Network.ONE;

    private static final int MOST_SHAPE = 9 * Network.ONE;
    private static final int T_WAVE_TICKS = 50;

    private static final int SURE_VERDICT = 2 * Network.ONE;
    private static final int PLAIN_VERDICT = 8 * Network.ONE;

    private final Traces traces;
    private final PeakListener listener;
    private final Opinion shapeModel;
    private final Opinion contextModel;
    private final Envelope envelope = new Envelope();
    private final Candidates candidates = new Candidates();
    private final RecentBeats recent = new RecentBeats();
    private final MatchedFilters filters = new MatchedFilters(envelope);
    private final ContextFeatures context = new ContextFeatures(candidates, recent, filters);
    private final DetectorEvidence evidence = new DetectorEvidence(candidates, recent);
    private final ShapeFeatures shape;
    private final PeakLocator locator;
    private long nextDueTick;

    public QrsDetector(Traces traces, PeakListener listener) {
        this(
                traces,
                listener,
                new Network(QrsDetector.class, "shape.model"),
                new Network(QrsDetector.class, "context.model"));
    }

    QrsDetector(Traces traces, PeakListener listener, Opinion shapeModel, Opinion contextModel) {
        this.traces = traces;
        this.listener = listener;
        this.shapeModel = shapeModel;
        this.contextModel = contextModel;
        shape = new ShapeFeatures(traces.ticks());
        locator = new PeakLocator(traces.samples(), traces.rateHz());
    }

    /** Starts a new stretch, and keeps what it has learnt of the patient. */
    public void restart() {
        envelope.restart();
        candidates.clear();
        recent.restart();
        nextDueTick = 0;
    }

    /** Takes the next tick of the traces. Past their end it holds the last value, and so reports what is left. */
    public void step() {
        int height = envelope.add(traces.ticks().at(envelope.now()));
        if (height >= LEAST_HEIGHT) {
            propose(envelope.peakTick(), height);
        }
        if (envelope.now() >= nextDueTick) {
            nextDueTick = Math.min(scoreWhatIsDue(), judgeWhatIsDue());
        }
    }

    /** Ticks taken in this stretch. */
    public long now() {
        return envelope.now();
    }

    public DetectorEvidence evidence() {
        return evidence;
    }

    private void propose(long tick, int height) {
        int logHeight = IntegerMath.log2Q8(height);
        boolean negligible = recent.ticksSinceLast(tick) < RecentBeats.LONGEST_TICKS
                && logHeight < recent.logHeight() - IGNORED_OCTAVES * Network.ONE;
        if (!negligible && tick >= HALF_QRS_TICKS && tick < traces.ticks().count()) {
            Candidate candidate = candidates.get(candidates.found++);
            candidate.tick = tick;
            candidate.height = height;
            candidate.logHeight = logHeight;
            nextDueTick = 0;
        }
    }

    /** Returns when the next one is due. */
    private long scoreWhatIsDue() {
        for (; candidates.scored < candidates.found; candidates.scored++) {
            Candidate candidate = candidates.get(candidates.scored);
            if (envelope.now() <= candidate.tick + ShapeFeatures.REACH_TICKS) {
                return candidate.tick + ShapeFeatures.REACH_TICKS + 1;
            }
            candidate.width = 0;
            int odds = isBesideABeat(candidate) ? -MOST_SHAPE : shapeModel.on(candidate.tick, shape.of(candidate))[0];
            candidate.shape = IntegerMath.clamp(odds, -MOST_SHAPE, MOST_SHAPE);
            int shortfall = recent.count() == 0
                    ? 0
                    : IntegerMath.clamp(recent.logHeight() - candidate.logHeight, 0, 3 * Network.ONE);
            candidate.hopeless = candidate.shape < HOPELESS_SHAPE && shortfall > Network.ONE;
            candidate.likeness = 0;
            if (!candidate.hopeless) {
                filters.compare(candidate);
            }
            candidate.promise = candidate.shape + candidate.likeness - shortfall;
        }
        return Long.MAX_VALUE;
    }

    /** Under a seventh of a clear QRS of the usual size just before it, a wave is that beat's T and needs no model. */
    private boolean isBesideABeat(Candidate candidate) {
        Candidate before = candidates.get(candidates.scored - 1);
        return candidates.scored > 0
                && candidate.tick - before.tick < T_WAVE_TICKS
                && 7L * candidate.height < before.height
                && before.promise > 6 * Network.ONE
                && before.logHeight < recent.logHeight() + Network.ONE / 2;
    }

    private long judgeWhatIsDue() {
        for (; candidates.judged < candidates.scored; candidates.judged++) {
            Candidate candidate = candidates.get(candidates.judged);
            if (envelope.now() < candidate.tick + DELAY_TICKS) {
                return candidate.tick + DELAY_TICKS;
            }
            if (recent.ticksSinceLast(candidate.tick) >= REFRACTORY_TICKS) {
                judge(candidate);
            }
        }
        return Long.MAX_VALUE;
    }

    private void judge(Candidate candidate) {
        candidate.verdict = candidate.hopeless
                ? HOPELESS_SHAPE
                : recent.isAsExpected(candidate)
                        ? PLAIN_VERDICT
                        : contextModel
                                .on(
                                        candidate.tick,
                                        context.of(candidate, traces.ticks().count() - candidate.tick))[0];
        int nextMillis = millisToNext(candidate);
        // With no beat before or after it, nothing vouches for a wave but its own looks.
        boolean alone = nextMillis == 0 && recent.ticksSinceLast(candidate.tick) == RecentBeats.LONGEST_TICKS;
        if (candidate.verdict <= (alone ? SURE_VERDICT : 0) || isHumSettling(candidate)) {
            recent.reject(candidate);
            return;
        }
        recent.accept(candidate);
        if (candidate.verdict >= SURE_VERDICT) {
            filters.learn(candidate);
        }
        long peakQ8 = locator.locateQ8(candidate.tick * traces.rateHz() / Traces.TICKS_PER_SECOND);
        listener.onPeak(IntegerMath.clamp(peakQ8, 0, (traces.samples().count() - 1) << 8), nextMillis);
    }

    /** Strong hum takes a moment to be caught, and until then is a burst that is rougher than any QRS. */
    private static boolean isHumSettling(Candidate candidate) {
        return candidate.tick < SETTLING_TICKS && candidate.width < HUM_WIDTH;
    }

    private int millisToNext(Candidate beat) {
        for (long i = candidates.judged + 1; i < candidates.scored; i++) {
            Candidate next = candidates.get(i);
            boolean likely = next.promise > 0 && next.logHeight > recent.logHeight() - 2 * Network.ONE;
            if (likely && next.tick - beat.tick >= REFRACTORY_TICKS) {
                return (int) (next.tick - beat.tick) * Traces.MILLIS_PER_TICK;
            }
        }
        return 0;
    }
}
