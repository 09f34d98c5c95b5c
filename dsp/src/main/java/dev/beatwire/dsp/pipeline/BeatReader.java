package dev.beatwire.dsp.pipeline;

import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.classify.BeatClassifier;
import dev.beatwire.dsp.condition.Conditioner;
import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.dsp.condition.Traces;
import dev.beatwire.dsp.qrs.QrsDetector;
import dev.beatwire.dsp.quality.QualityMeter;
import dev.beatwire.dsp.quality.SignalState;
import dev.beatwire.dsp.wave.Delineator;
import dev.beatwire.dsp.wave.Waves;
import org.jspecify.annotations.Nullable;

/** Reads one unbroken stretch of samples after another: condition, detect, judge the quality, classify, delineate. */
final class BeatReader {
    /** Two R marks closer than this are one QRS. */
    private static final long REFRACTORY_MICROS = 150_000;

    private static final int LONGEST_RR_MILLIS = 60_000;
    /** From the verdict on a second until the last beat before that second must have been reported. */
    private static final int STATE_HOLD_TICKS = 21;

    private final Summariser summariser;
    private final Conditioner conditioner;
    private final Traces traces;
    private final QrsDetector detector;
    private final QualityMeter quality;
    private final BeatClassifier classifier;
    private final Delineator delineator;
    private final int[] clean = new int[EcgPipeline.HIGHEST_RATE_HZ];
    private final Waves noWaves = new Waves();

    private long startMicros;
    private long nextDutyTick;
    private long judgedSeconds;
    /** The verdict on the latest second, held back so that beats and states are reported in time order. */
    private @Nullable SignalState heldState;

    private SignalState state = SignalState.GAP;
    private long lastBeatMicros = -REFRACTORY_MICROS;
    private boolean rrIsKnown;

    BeatReader(int rateHz, Mains mains, Summariser summariser) {
        this.summariser = summariser;
        conditioner = new Conditioner(rateHz, mains);
        traces = new Traces(rateHz);
        detector = new QrsDetector(traces, this::onPeak);
        quality = new QualityMeter(traces, detector.evidence());
        classifier = new BeatClassifier(traces);
        delineator = new Delineator(traces.samples(), rateHz);
    }

    void begin(long timeMicros, int firstMicrovolts) {
        startMicros = timeMicros;
        nextDutyTick = QualityMeter.DELAY_TICKS;
        judgedSeconds = 0;
        state = SignalState.GAP;
        rrIsKnown = false;
        conditioner.restart(firstMicrovolts);
        traces.restart();
        detector.restart();
        quality.restart();
        delineator.restart();
    }

    /** At most a second. */
    void read(int[] microvolts, int from, int to) {
        conditioner.condition(microvolts, from, to, clean);
        for (int i = from; i < to; i++) {
            quality.watch(microvolts[i]);
            if (traces.add(clean[i - from])) {
                step();
            }
        }
    }

    /** Reports what was waiting for more signal. */
    void end() {
        for (int i = 0; i <= QualityMeter.DELAY_TICKS + STATE_HOLD_TICKS; i++) {
            step();
        }
    }

    private void step() {
        detector.step();
        if (detector.now() < nextDutyTick) {
            return;
        }
        boolean verdictIsDue = detector.now() == judgedSeconds * Traces.TICKS_PER_SECOND + QualityMeter.DELAY_TICKS;
        if (verdictIsDue && judgedSeconds * traces.rateHz() < traces.samples().count()) {
            heldState = quality.judge(judgedSeconds++);
            nextDutyTick += STATE_HOLD_TICKS;
        } else {
            releaseState();
            nextDutyTick += Traces.TICKS_PER_SECOND - STATE_HOLD_TICKS;
        }
    }

    private long heldSinceMicros() {
        return startMicros + (judgedSeconds - 1) * EcgPipeline.MICROS_PER_SECOND;
    }

    private void releaseState() {
        if (heldState != null && heldState != state) {
            state = heldState;
            rrIsKnown &= state.showsEveryBeat();
            summariser.enter(heldSinceMicros(), state);
        }
        heldState = null;
    }

    private void onPeak(long positionQ8, int nextMillis) {
        long time = startMicros + EcgPipeline.micros(positionQ8, traces.rateHz() << 8);
        if (time >= heldSinceMicros()) {
            releaseState();
        }
        if (time - lastBeatMicros < REFRACTORY_MICROS || (!state.showsEveryBeat() && state != SignalState.NOISY)) {
            return;
        }
        if (state == SignalState.NOISY) {
            summariser.add(time, 0, BeatClass.Q, noWaves, null);
        } else {
            long rr = rrIsKnown ? time - lastBeatMicros : 0;
            int rrMillis = (int) Math.min(LONGEST_RR_MILLIS, rr / 1000);
            BeatClass beatClass = classifier.classify(positionQ8, rrMillis, nextMillis);
            Waves waves = delineator.delineate(positionQ8, rrMillis, nextMillis);
            if (state == SignalState.CLIPPED) {
                waves.dropQrsAmplitudes();
            }
            summariser.add(time, rr, beatClass, waves, classifier.atria());
            rrIsKnown = true;
        }
        lastBeatMicros = time;
    }
}
