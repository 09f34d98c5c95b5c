package dev.beatwire.center.live;

import dev.beatwire.transport.rebuild.GenericEcg;
import dev.beatwire.transport.wire.FeedMessage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A generic beat at each true beat time. A sample is null wherever the signal was not read, so no line is drawn. */
record RedrawnEcg(long startMs, int stepMs, List<@Nullable Integer> microvolts) {
    private static final int SPAN_MILLIS = 20_000;
    private static final int STEP_MILLIS = 4;

    static RedrawnEcg of(List<FeedMessage.FeedBeat> beats, List<Stretch> stretches, long endMillis) {
        long start = endMillis - SPAN_MILLIS;
        int[] trace = GenericEcg.draw(beats, start, SPAN_MILLIS, STEP_MILLIS);
        List<@Nullable Integer> shown = new ArrayList<>(Collections.nCopies(trace.length, null));
        for (Stretch stretch : stretches) {
            long to = stretch.readable() ? Math.min(trace.length, (stretch.endMs() - start) / STEP_MILLIS) : 0;
            for (long i = Math.max(0, (stretch.startMs() - start) / STEP_MILLIS); i < to; i++) {
                shown.set((int) i, trace[(int) i]);
            }
        }
        return new RedrawnEcg(start, STEP_MILLIS, shown);
    }
}
