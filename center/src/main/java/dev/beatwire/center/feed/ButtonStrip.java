package dev.beatwire.center.feed;

import dev.beatwire.center.api.TimeSpan;
import dev.beatwire.transport.wire.FeedEncoder;
import dev.beatwire.transport.wire.FeedMessage;

/** The strip that a recorder sends for a press of its button, in several messages. The feed tells nothing else of the press. */
public final class ButtonStrip {
    public static final int BEFORE_MILLIS = 20_000;
    public static final int AFTER_MILLIS = 6000;

    private static final int MILLIS = BEFORE_MILLIS + AFTER_MILLIS;
    private static final int ROUNDING_MILLIS = 8;

    private ButtonStrip() {}

    public static boolean isWhole(TimeSpan strip) {
        return Math.abs(strip.millis() - MILLIS) <= ROUNDING_MILLIS;
    }

    /** Where a strip that holds this piece can begin, or another of its pieces. */
    public static TimeSpan around(FeedMessage.Strip piece) {
        return new TimeSpan(Messages.endMillis(piece) - MILLIS - ROUNDING_MILLIS, Messages.startMillis(piece) + MILLIS);
    }

    /**
     * Whether a piece belongs with what has come of a strip. All but a strip's last piece are full, so their starts lie
     * whole pieces apart. That holds in any order of arrival, and tells apart the strips of two presses that overlap.
     */
    public static boolean belongs(FeedMessage.Strip piece, TimeSpan known) {
        long startMs = Messages.startMillis(piece);
        long joinedMillis = Math.max(known.toMs(), Messages.endMillis(piece)) - Math.min(known.fromMs(), startMs);
        double fullMillis = 1000.0 * FeedEncoder.MOST_STRIP_SAMPLES / piece.rateHz();
        return joinedMillis <= MILLIS + ROUNDING_MILLIS
                && Math.abs(Math.IEEEremainder((double) (startMs - known.fromMs()), fullMillis)) < 1;
    }
}
