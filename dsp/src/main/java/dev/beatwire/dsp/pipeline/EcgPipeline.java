package dev.beatwire.dsp.pipeline;

import dev.beatwire.dsp.beat.Beat;
import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.beat.NormalIntervals;
import dev.beatwire.dsp.condition.Conditioner;
import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.dsp.hrv.HrvWindow;
import dev.beatwire.dsp.hrv.SlidingHrv;
import dev.beatwire.dsp.qrs.QrsDetector;
import dev.beatwire.dsp.quality.SignalState;
import org.jspecify.annotations.Nullable;

/**
 * The whole analysis of one ECG lead: condition, detect, classify, summarise. One thread feeds it. After construction
 * it allocates nothing and uses integers only, and its results do not depend on how the samples are cut into blocks.
 */
public final class EcgPipeline {
    public static final int LOWEST_RATE_HZ = 250;
    public static final int HIGHEST_RATE_HZ = 500;

    private static final long MICROS_PER_SECOND = 1_000_000;
    private static final long REFRACTORY_MICROS = 150_000;

    private final int rateHz;
    private final EcgListener listener;
    private final Conditioner conditioner;
    private final QrsDetector detector;
    private final NormalIntervals intervals = new NormalIntervals();
    private final SlidingHrv hrv = new SlidingHrv();
    private final Beat beat = new Beat();

    private @Nullable SignalState state;
    private long samples;
    private long stretchStart;
    private long lastBeatMicros = -REFRACTORY_MICROS;
    private boolean rrIsKnown;

    public EcgPipeline(int rateHz, Mains mains, EcgListener listener) {
        if (rateHz < LOWEST_RATE_HZ || rateHz > HIGHEST_RATE_HZ) {
            throw new IllegalArgumentException("the rate must be 250 to 500 Hz, not " + rateHz);
        }
        this.rateHz = rateHz;
        this.listener = listener;
        conditioner = new Conditioner(rateHz, mains);
        detector = new QrsDetector(rateHz, this::onPeak);
    }

    /** Takes the next samples. Any int is safe: values saturate at 524 mV. */
    public void accept(int[] microvolts, int offset, int length) {
        if (length > 0 && enter(SignalState.GOOD)) {
            stretchStart = samples;
            conditioner.restart(microvolts[offset]);
        }
        for (int done = 0; done < length; ) {
            int run = runWithinSecond(length - done);
            for (int i = 0; i < run; i++) {
                detector.add(conditioner.next(microvolts[offset + done + i]));
            }
            done += run;
            advance(run);
        }
    }

    /** Lets time pass for samples that were lost. No RR interval spans them. */
    public void gap(long count) {
        skip(count, SignalState.GAP);
    }

    /** Lets time pass for samples taken with an electrode off. No RR interval spans them. */
    public void leadOff(long count) {
        skip(count, SignalState.LEAD_OFF);
    }

    /** Reports what was waiting for more signal. Call it once, after the last sample. */
    public void finish() {
        endStretch();
        settle(microsAt(samples << 8));
    }

    private void skip(long count, SignalState cause) {
        if (count > 0) {
            enter(cause);
        }
        for (long left = count; left > 0; ) {
            int run = runWithinSecond(left);
            left -= run;
            advance(run);
        }
    }

    private boolean enter(SignalState next) {
        if (state == next) {
            return false;
        }
        endStretch();
        state = next;
        listener.onSignalState(microsAt(samples << 8), next);
        return true;
    }

    private void endStretch() {
        if (state == SignalState.GOOD) {
            detector.endStretch();
        }
        rrIsKnown = false;
    }

    private int runWithinSecond(long wanted) {
        return (int) Math.min(wanted, rateHz - samples % rateHz);
    }

    private void advance(int run) {
        samples += run;
        long settled = samples / rateHz * MICROS_PER_SECOND - 2 * MICROS_PER_SECOND;
        if (samples % rateHz == 0 && settled > 0) {
            settle(settled);
        }
    }

    private void settle(long timeMicros) {
        for (HrvWindow window; (window = hrv.poll(timeMicros)) != null; ) {
            listener.onHrvWindow(window);
        }
        listener.onSettled(timeMicros);
    }

    private void onPeak(long positionQ8) {
        long time = microsAt((stretchStart << 8) + positionQ8);
        if (time - lastBeatMicros < REFRACTORY_MICROS) {
            return;
        }
        long rr = rrIsKnown ? time - lastBeatMicros : 0;
        BeatClass beatClass = intervals.isPremature(rr) ? BeatClass.Q : BeatClass.N;
        beat.set(time, rr, beatClass, intervals.add(rr, beatClass));
        if (beat.isNn()) {
            hrv.add(time, (int) rr);
        }
        lastBeatMicros = time;
        rrIsKnown = true;
        listener.onBeat(beat);
    }

    /** Whole seconds are split off first, so that nothing overflows in 290,000 years. */
    private long microsAt(long positionQ8) {
        long perSecond = (long) rateHz << 8;
        return positionQ8 / perSecond * MICROS_PER_SECOND + positionQ8 % perSecond * MICROS_PER_SECOND / perSecond;
    }
}
