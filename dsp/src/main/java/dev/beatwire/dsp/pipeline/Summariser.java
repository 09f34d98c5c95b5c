package dev.beatwire.dsp.pipeline;

import dev.beatwire.dsp.beat.AtrialActivity;
import dev.beatwire.dsp.beat.Beat;
import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.beat.NormalIntervals;
import dev.beatwire.dsp.hrv.HrvWindow;
import dev.beatwire.dsp.hrv.SlidingHrv;
import dev.beatwire.dsp.quality.SignalState;
import dev.beatwire.dsp.rhythm.Limits;
import dev.beatwire.dsp.rhythm.RhythmAnalyser;
import dev.beatwire.dsp.wave.Waves;
import org.jspecify.annotations.Nullable;

/** What follows once a beat has its time and class, with or without an ECG: NN intervals, HRV and episodes. */
final class Summariser {
    private final EcgListener listener;
    private final NormalIntervals intervals = new NormalIntervals();
    private final SlidingHrv hrv = new SlidingHrv();
    private final RhythmAnalyser rhythm;
    private final Beat beat = new Beat();

    Summariser(Limits limits, EcgListener listener) {
        this.listener = listener;
        rhythm = new RhythmAnalyser(limits, listener);
    }

    boolean isPremature(long rrMicros) {
        return intervals.isPremature(rrMicros) && !rhythm.isInAtrialFibrillation();
    }

    void add(long timeMicros, long rrMicros, BeatClass found, Waves waves, @Nullable AtrialActivity atria) {
        // In fibrillation no beat is premature, and no interval is the sinus node's.
        boolean fibrillating = rhythm.isInAtrialFibrillation();
        BeatClass beatClass = fibrillating && found == BeatClass.S ? BeatClass.N : found;
        beat.set(timeMicros, rrMicros, beatClass, intervals.add(rrMicros, beatClass) && !fibrillating);
        beat.waves().copyFrom(waves);
        if (beat.isNn()) {
            hrv.add(timeMicros, (int) rrMicros);
        }
        listener.onBeat(beat);
        rhythm.add(beat, atria);
    }

    void enter(long timeMicros, SignalState state) {
        listener.onSignalState(timeMicros, state);
        rhythm.enter(timeMicros, state);
    }

    void settle(long timeMicros) {
        rhythm.passTime(timeMicros);
        for (HrvWindow window; (window = hrv.poll(timeMicros)) != null; ) {
            listener.onHrvWindow(window);
        }
        listener.onSettled(timeMicros);
    }

    void finish(long timeMicros) {
        rhythm.finish(timeMicros);
        settle(timeMicros);
    }
}
