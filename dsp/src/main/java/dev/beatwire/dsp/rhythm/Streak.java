package dev.beatwire.dsp.rhythm;

/** A condition that holds on, and is an episode once it has held for enough beats and enough time. */
final class Streak {
    private final EpisodeKind kind;
    private final EpisodeListener listener;
    private final int leastCount;
    private final long leastMicros;
    private long count;
    private long startMicros;
    private long endMicros;
    private boolean announced;

    Streak(EpisodeKind kind, EpisodeListener listener, int leastCount, long leastMicros) {
        this.kind = kind;
        this.listener = listener;
        this.leastCount = leastCount;
        this.leastMicros = leastMicros;
    }

    /** The condition holds up to {@code toMicros}; if it did not before, it began at {@code fromMicros}. */
    void extend(long fromMicros, long toMicros) {
        if (count++ == 0) {
            startMicros = Math.max(fromMicros, announced ? endMicros : 0);
            announced = false;
        }
        endMicros = toMicros;
        if (!announced && count >= leastCount && endMicros - startMicros >= leastMicros) {
            announced = true;
            listener.onEpisodeStart(kind, startMicros);
        }
    }

    /** The condition no longer holds; it did up to the last time given. */
    void end() {
        if (isEpisode()) {
            listener.onEpisodeEnd(kind, startMicros, endMicros);
        }
        count = 0;
    }

    void extendIf(boolean holds, long fromMicros, long toMicros) {
        if (holds) {
            extend(fromMicros, toMicros);
        } else {
            end();
        }
    }

    long count() {
        return count;
    }

    boolean isEpisode() {
        return count > 0 && announced;
    }
}
