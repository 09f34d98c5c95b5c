package dev.beatwire.dsp.pipeline;

import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.rhythm.Limits;
import dev.beatwire.dsp.wave.Waves;

/**
 * The rhythm analysis of {@link EcgPipeline} on beat times alone. Without an ECG a premature beat's origin is unknown,
 * so it is Q, and the episodes that can be raised are pause, brady, tachy and af.
 */
public final class RrPipeline {
    private final Summariser summariser;
    private final Waves noWaves = new Waves();
    private long lastMicros = -1;

    public RrPipeline(Limits limits, EcgListener listener) {
        summariser = new Summariser(limits, listener);
    }

    /** Takes the next beat. One that is no later than the last is the same beat again, and is ignored. */
    public void addBeat(long timeMicros) {
        if (timeMicros > lastMicros) {
            long rr = lastMicros < 0 ? 0 : timeMicros - lastMicros;
            summariser.add(timeMicros, rr, summariser.isPremature(rr) ? BeatClass.Q : BeatClass.N, noWaves, null);
            summariser.settle(timeMicros);
            lastMicros = timeMicros;
        }
    }

    public void finish() {
        summariser.finish(Math.max(0, lastMicros));
    }
}
