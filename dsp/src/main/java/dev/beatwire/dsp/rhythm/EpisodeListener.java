package dev.beatwire.dsp.rhythm;

/** Hears of episodes. One is known only some time after it began, so these times lie in the past. */
public interface EpisodeListener {
    default void onEpisodeStart(EpisodeKind kind, long startMicros) {}

    /** Follows every start, at the end of the recording if not before. */
    default void onEpisodeEnd(EpisodeKind kind, long startMicros, long endMicros) {}
}
