package dev.beatwire.transport.wire;

import dev.beatwire.dsp.quality.SignalState;
import dev.beatwire.dsp.rhythm.EpisodeKind;
import java.nio.ByteBuffer;

/** The signal states and episodes that wait for their message. */
final class Timeline {
    /** A bus that loses every other sample ends a batch early, which bounds both the queues and the message. */
    private static final int MOST_IN_BATCH = 100;

    private final EventQueue states = new EventQueue(2048);
    private final EventQueue episodes = new EventQueue(1024);
    private int stateAtStart = Wire.SIGNAL_STATES.indexOf(SignalState.GOOD);

    void addState(long startMicros, SignalState state) {
        states.add(startMicros / 1000, 0, Wire.SIGNAL_STATES.indexOf(state));
    }

    void addStart(EpisodeKind kind, long startMicros) {
        episodes.add(startMicros / 1000, 0, Wire.KINDS.indexOf(kind));
    }

    /** An end tells of its start too, so a start that is still waiting is dropped. */
    void addEnd(EpisodeKind kind, long startMicros, long endMicros) {
        int code = Wire.KINDS.indexOf(kind);
        for (int i = episodes.size() - 1; i >= 0; i--) {
            if (episodes.code(i) == code) {
                episodes.remove(i, 1);
            }
        }
        episodes.add(startMicros / 1000, endMicros / 1000, code | Wire.EPISODE_ENDED);
    }

    boolean isFull(long endMillis) {
        return states.countBefore(endMillis) + episodes.size() > MOST_IN_BATCH;
    }

    void writeStates(MessageWriter writer, long startMillis, long endMillis) {
        int count = states.countBefore(endMillis);
        boolean startsGood = Wire.SIGNAL_STATES.get(stateAtStart) == SignalState.GOOD;
        if (count == 0 && startsGood) {
            return;
        }
        ByteBuffer out = writer.section(Wire.STATES);
        if (!startsGood) {
            out.put((byte) stateAtStart).put((byte) 0);
        }
        for (int i = 0; i < count; i++) {
            stateAtStart = states.code(i);
            Wire.putVarint(out.put((byte) stateAtStart), states.time(i) - startMillis);
        }
        states.remove(0, count);
    }

    void writeEpisodes(MessageWriter writer, long startMillis) {
        if (episodes.size() > 0) {
            ByteBuffer out = writer.section(Wire.EPISODES);
            for (int i = 0; i < episodes.size(); i++) {
                long start = episodes.time(i) / Wire.EPISODE_MILLIS;
                Wire.putVarint(
                        out.put((byte) episodes.code(i)), Wire.zigzag(start - startMillis / Wire.EPISODE_MILLIS));
                if ((episodes.code(i) & Wire.EPISODE_ENDED) != 0) {
                    Wire.putVarint(out, (episodes.value(i) + Wire.EPISODE_MILLIS - 1) / Wire.EPISODE_MILLIS - start);
                }
            }
            episodes.remove(0, episodes.size());
        }
    }
}
