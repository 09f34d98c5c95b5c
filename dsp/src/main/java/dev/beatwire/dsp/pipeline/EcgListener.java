package dev.beatwire.dsp.pipeline;

import dev.beatwire.dsp.beat.Beat;
import dev.beatwire.dsp.hrv.HrvWindow;
import dev.beatwire.dsp.quality.SignalState;
import dev.beatwire.dsp.rhythm.EpisodeListener;

/**
 * Hears what the pipeline finds, on the thread that feeds it. Times count from the first sample. Beats and signal
 * states come in time order. The objects passed are reused after the call.
 */
public interface EcgListener extends EpisodeListener {
    default void onBeat(Beat beat) {}

    /** The signal is in this state from the given time until the next call. */
    default void onSignalState(long startMicros, SignalState state) {}

    default void onHrvWindow(HrvWindow window) {}

    /** Every beat, state and window before this time has been reported. Comes once a second of signal, and at the end. */
    default void onSettled(long timeMicros) {}
}
