package dev.beatwire.dsp.beat;

import dev.beatwire.dsp.wave.Waves;

/** One beat. The pipeline reuses a single instance, so copy what you keep. */
public final class Beat {
    private final Waves waves = new Waves();
    private long timeMicros;
    private long rrMicros;
    private BeatClass beatClass = BeatClass.Q;
    private boolean normalInterval;

    public void set(long timeMicros, long rrMicros, BeatClass beatClass, boolean normalInterval) {
        this.timeMicros = timeMicros;
        this.rrMicros = rrMicros;
        this.beatClass = beatClass;
        this.normalInterval = normalInterval;
    }

    /** The R peak, from the first sample. */
    public long timeMicros() {
        return timeMicros;
    }

    /** False for the first beat, and after any stretch in which a beat could have gone unseen. */
    public boolean hasRr() {
        return rrMicros > 0;
    }

    /** The interval from the beat before; only if {@link #hasRr()}. */
    public long rrMicros() {
        return rrMicros;
    }

    public BeatClass beatClass() {
        return beatClass;
    }

    /** Its waves, as far as they could be measured. */
    public Waves waves() {
        return waves;
    }

    /** Whether the interval from the beat before is normal-to-normal. */
    public boolean isNn() {
        return normalInterval;
    }
}
