package dev.beatwire.center.live;

import dev.beatwire.transport.wire.FeedMessage;
import java.util.ArrayList;
import java.util.List;

/**
 * A stretch of a recording in one state.
 *
 * @param state a signal state in lower case, or "link_lost" where messages never came
 * @param readable whether every beat in it was seen
 */
record Stretch(String state, boolean readable, long startMs, long endMs) {

    /** Tiles the time from the first message to the last. */
    static List<Stretch> of(List<FeedMessage> messages) {
        List<Stretch> stretches = new ArrayList<>();
        long covered = messages.get(0).startMillis();
        for (FeedMessage message : messages) {
            if (message.startMillis() > covered) {
                stretches.add(new Stretch("link_lost", false, covered, message.startMillis()));
            }
            for (FeedMessage.StateRun run : message.states()) {
                String state = run.label();
                int last = stretches.size() - 1;
                boolean continues = last >= 0 && stretches.get(last).state.equals(state);
                long start = continues ? stretches.remove(last).startMs : run.startMillis();
                stretches.add(new Stretch(state, run.showsEveryBeat(), start, run.endMillis()));
            }
            covered = message.endMillis();
        }
        return stretches;
    }
}
