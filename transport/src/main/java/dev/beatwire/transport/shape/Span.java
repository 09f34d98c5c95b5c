package dev.beatwire.transport.shape;

import dev.beatwire.dsp.morphology.Grid;
import dev.beatwire.dsp.morphology.Synthesiser;

/**
 * The points that a message's section covers. They lie a beat's lead earlier than the message, so that no beat of the
 * next message reaches into them.
 */
final class Span {
    static final int LONGEST_MILLIS = 60_000;
    /** A section names the earlier beats that reach into it, by their time before the message. */
    static final int EARLIER_BITS = 11;

    static final int MOST_EARLIER_BEATS = 4;

    private Span() {}

    static long firstPoint(long startMillis) {
        return Math.max(0, startMillis - Synthesiser.LEAD_MILLIS) / Grid.MILLIS_PER_POINT;
    }

    static int points(long startMillis, long endMillis, boolean last) {
        long end = last ? (endMillis + Grid.MILLIS_PER_POINT - 1) / Grid.MILLIS_PER_POINT : firstPoint(endMillis);
        return (int) Math.min(Grid.MOST_POINTS, end - firstPoint(startMillis));
    }

    /** Where the message starts on the time axis of its sketch. */
    static int leadMillis(long startMillis) {
        return (int) (startMillis - firstPoint(startMillis) * Grid.MILLIS_PER_POINT);
    }
}
