package dev.beatwire.center.feed;

import dev.beatwire.center.api.TimeSpan;
import dev.beatwire.center.store.Sql;
import dev.beatwire.transport.wire.FeedDecoder;
import dev.beatwire.transport.wire.FeedMessage;
import dev.beatwire.transport.wire.MalformedPayloadException;
import java.util.List;
import java.util.stream.Stream;

/** Reads a recording's stored messages. Every lead sees the same heart, so only the first is read. */
public final class Messages {
    /** Every template in use is sent again within five minutes, and a message spans at most one. */
    public static final int CONTEXT_MILLIS = 360_000;

    private static final int LONGEST_MILLIS = 60_000;
    private static final String REACHING =
            " FROM feed_message WHERE recording_id = ? AND kind = ? AND lead_number = 0 AND end_ms > ? AND end_ms < ? AND start_ms < ?";
    private static final String QUERY = "SELECT payload" + REACHING + " ORDER BY end_ms, sequence";

    private Messages() {}

    /** Those of the feed that reach into a stretch, in time order. */
    public static List<FeedMessage> feed(Sql sql, long recording, long fromMs, long toMs) {
        return ofKind(sql, "feed", recording, fromMs, toMs);
    }

    /** Of the windows that tile a recording, takes those wholly in a stretch, and decodes in turn the messages that end them. */
    public static Stream<FeedMessage> endingWindows(Sql sql, long recording, int windowMillis, long fromMs, long toMs) {
        return sql.list(byte[].class, """
                SELECT payload FROM feed_message WHERE recording_id = ? AND kind = 'feed' AND lead_number = 0
                    AND end_ms BETWEEN ? AND ? AND end_ms % ? = 0 ORDER BY end_ms, sequence""", recording, fromMs + windowMillis, toMs, windowMillis).stream()
                .map(Messages::decode);
    }

    public static List<FeedMessage.Strip> strips(Sql sql, long recording, long fromMs, long toMs) {
        return ofKind(sql, "strip", recording, fromMs, toMs).stream()
                .flatMap(message -> message.strip().stream())
                .toList();
    }

    /** The times that those strips cover, on the recording's axis and in the order of their starts. None is decoded. */
    public static List<TimeSpan> stripTimes(Sql sql, long recording, long fromMs, long toMs) {
        String query = "SELECT start_ms AS from_ms, end_ms AS to_ms" + REACHING + " ORDER BY start_ms";
        return sql.list(TimeSpan.class, query, recording, "strip", fromMs, toMs + LONGEST_MILLIS, toMs);
    }

    public static long startMillis(FeedMessage.Strip strip) {
        return strip.firstSample() * 1000 / strip.rateHz();
    }

    public static long endMillis(FeedMessage.Strip strip) {
        return (strip.firstSample() + strip.microvolts().size()) * 1000 / strip.rateHz();
    }

    private static List<FeedMessage> ofKind(Sql sql, String kind, long recording, long fromMs, long toMs) {
        return sql.list(byte[].class, QUERY, recording, kind, fromMs, toMs + LONGEST_MILLIS, toMs).stream()
                .map(Messages::decode)
                .toList();
    }

    private static FeedMessage decode(byte[] payload) {
        try {
            return FeedDecoder.decode(payload);
        } catch (MalformedPayloadException e) {
            throw new IllegalStateException("the database holds a damaged message", e);
        }
    }
}
