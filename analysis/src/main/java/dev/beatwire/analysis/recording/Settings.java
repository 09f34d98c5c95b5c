package dev.beatwire.analysis.recording;

import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.dsp.rhythm.Limits;
import org.jspecify.annotations.Nullable;

/**
 * How to analyse a recording.
 *
 * @param channel by name or index; without one, the first ECG channel
 */
public record Settings(@Nullable String channel, Mains mains, Limits limits) {
    public static final Settings DEFAULT = new Settings(null, Mains.BOTH, Limits.DEFAULT);
}
