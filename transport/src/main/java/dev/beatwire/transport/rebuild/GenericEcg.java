package dev.beatwire.transport.rebuild;

import dev.beatwire.dsp.synth.GenericBeat;
import dev.beatwire.transport.wire.FeedMessage;
import java.util.List;

/** The ECG of a rhythm feed: a generic beat at each true beat time. */
public final class GenericEcg {
    /** A beat shows in the trace from this long before its R peak until this long after. */
    public static final int REACH_MILLIS = GenericBeat.REACH_MILLIS;

    private GenericEcg() {}

    /** Returns microvolts. The trace is flat between beats, also where the signal was not read. */
    public static int[] draw(List<FeedMessage.FeedBeat> beats, long startMillis, int spanMillis, int stepMillis) {
        int[] trace = new int[spanMillis / stepMillis];
        for (FeedMessage.FeedBeat beat : beats) {
            long peak = beat.timeMillis() - startMillis;
            if (peak > -REACH_MILLIS && peak < (long) spanMillis + REACH_MILLIS) {
                int rr = (int) Math.min(Integer.MAX_VALUE, beat.rrMillis().orElse(0));
                GenericBeat.addTo(trace, stepMillis, (int) peak, rr);
            }
        }
        return trace;
    }
}
