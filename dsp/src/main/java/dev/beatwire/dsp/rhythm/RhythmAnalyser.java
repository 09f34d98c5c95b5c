package dev.beatwire.dsp.rhythm;

import dev.beatwire.dsp.beat.AtrialActivity;
import dev.beatwire.dsp.beat.Beat;
import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.quality.SignalState;
import dev.beatwire.dsp.wave.Measure;
import org.jspecify.annotations.Nullable;

/**
 * Raises every kind of episode. Beats, states and the passing of time must come in time order. Where not every beat can
 * be seen, every pattern is cut off and none can begin, so noise raises no rhythm episode.
 */
public final class RhythmAnalyser {
    private final long pauseMicros;
    private final Streak pause;
    private final SignalEpisodes signal;
    private final RateEpisodes rate;
    private final VentricularPatterns ventricular;
    private final AfDetector af;
    private final StShift st;
    private boolean readable = true;
    /** Silence from the start is no heart, or no contact; only a heart that has been heard can pause. */
    private boolean heartWasHeard;

    private long silentSinceMicros;

    public RhythmAnalyser(Limits limits, EpisodeListener listener) {
        pauseMicros = limits.get(Limit.PAUSE_MS) * 1000L;
        pause = new Streak(EpisodeKind.PAUSE, listener, 1, pauseMicros);
        signal = new SignalEpisodes(limits, listener);
        rate = new RateEpisodes(limits, listener);
        ventricular = new VentricularPatterns(limits, listener);
        af = new AfDetector(limits, listener);
        st = new StShift(limits, listener);
    }

    public boolean isInAtrialFibrillation() {
        return af.isFibrillating();
    }

    /** Takes a beat, with what its P wave showed if there is an ECG. */
    public void add(Beat beat, @Nullable AtrialActivity atria) {
        if (!readable) {
            return;
        }
        endSilence(beat.timeMicros());
        heartWasHeard = true;
        if (!beat.hasRr() || beat.rrMicros() >= pauseMicros) {
            interrupt();
        }
        rate.add(beat);
        ventricular.add(beat.timeMicros(), beat.beatClass() == BeatClass.V);
        af.add(beat, atria);
        if (beat.beatClass() == BeatClass.N && beat.waves().has(Measure.ST_MICROVOLTS)) {
            st.add(beat.timeMicros(), beat.waves().get(Measure.ST_MICROVOLTS));
        }
    }

    public void enter(long timeMicros, SignalState state) {
        signal.enter(timeMicros, state);
        if (readable != state.showsEveryBeat()) {
            endSilence(timeMicros);
            interrupt();
            readable = !readable;
        }
    }

    /** Nothing more will come from before this time. An asystole is announced here, while it lasts. */
    public void passTime(long timeMicros) {
        signal.passTime(timeMicros);
        af.passTime(timeMicros);
        extendSilence(timeMicros);
    }

    public void finish(long timeMicros) {
        enter(timeMicros, SignalState.GOOD);
        endSilence(timeMicros);
        interrupt();
        af.finish();
        st.finish();
    }

    private void extendSilence(long timeMicros) {
        if (readable && heartWasHeard && timeMicros > silentSinceMicros) {
            pause.extend(silentSinceMicros, timeMicros);
        }
    }

    private void endSilence(long timeMicros) {
        extendSilence(timeMicros);
        pause.end();
        silentSinceMicros = timeMicros;
    }

    private void interrupt() {
        rate.interrupt();
        ventricular.interrupt();
    }
}
