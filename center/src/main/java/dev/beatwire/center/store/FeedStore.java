package dev.beatwire.center.store;

import dev.beatwire.transport.shape.MalformedShapeException;
import dev.beatwire.transport.shape.ShapeRebuilder;
import dev.beatwire.transport.spool.Receipt;
import dev.beatwire.transport.wire.FeedDecoder;
import dev.beatwire.transport.wire.FeedMessage;
import dev.beatwire.transport.wire.MalformedPayloadException;
import dev.beatwire.transport.wire.Wire;
import java.util.Arrays;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.tinylog.Logger;

/** Writes the feed tables. A message is kept as the block of bytes that it came in: once, and in any order. */
public final class FeedStore {
    private final Jdbi jdbi;

    public FeedStore(Database database) {
        jdbi = database.jdbi();
    }

    /** Commits a payload before it returns. One that cannot be read is set aside, with the reason. */
    public Optional<FeedMessage> ingest(String recorderId, byte[] payload, long nowMillis) {
        return jdbi.inTransaction(handle -> {
            handle.execute(
                    "INSERT INTO recorder (id, last_contact_ms) VALUES (?, ?) ON CONFLICT (id) DO UPDATE SET last_contact_ms = excluded.last_contact_ms",
                    recorderId,
                    nowMillis);
            try {
                FeedMessage message = FeedDecoder.decode(payload);
                if (message.shape().isPresent()) {
                    ShapeRebuilder.check(message, message.shape().get());
                }
                insert(handle, recorderId, message, payload);
                return Optional.of(message);
            } catch (MalformedPayloadException | MalformedShapeException e) {
                Logger.warn("set aside a message from {}: {}", recorderId, e.getMessage());
                handle.execute(
                        "INSERT INTO rejected_message (recorder_id, receipt, received_ms, reason, payload) VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
                        recorderId,
                        Receipt.of(payload),
                        nowMillis,
                        e.getMessage(),
                        Arrays.copyOf(payload, Math.min(payload.length, Wire.MAX_PAYLOAD_BYTES)));
                return Optional.empty();
            }
        });
    }

    /** The count of dropped messages never falls, since a last will does not carry it. */
    public void noteStatus(String recorderId, boolean online, long dropped) {
        jdbi.useHandle(handle -> handle.execute("""
                INSERT INTO recorder (id, online, dropped) VALUES (?, ?, ?)
                ON CONFLICT (id) DO UPDATE SET online = excluded.online, dropped = MAX(dropped, excluded.dropped)""", recorderId, online, dropped));
    }

    private static void insert(Handle handle, String recorderId, FeedMessage message, byte[] payload) {
        handle.execute(
                "INSERT INTO recording (recorder_id, number) VALUES (?, ?) ON CONFLICT DO NOTHING",
                recorderId,
                message.recording());
        long recording = handle.select(
                        "SELECT id FROM recording WHERE recorder_id = ? AND number = ?",
                        recorderId,
                        message.recording())
                .mapTo(Long.class)
                .one();
        Optional<FeedMessage.Strip> strip = message.strip();
        int added = handle.execute(
                """
                INSERT INTO feed_message (recording_id, lead_number, sequence, kind, start_ms, end_ms, has_hrv, payload)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING""",
                recording,
                message.lead(),
                message.sequence(),
                message.isOfTheFeed() ? "feed" : strip.isPresent() ? "strip" : "urgent",
                message.startMillis(),
                strip.map(real -> (real.firstSample() + real.microvolts().size()) * 1000 / real.rateHz())
                        .orElse(message.endMillis()),
                message.hrv().isPresent(),
                payload);
        // Every lead sees the same heart, so only the first is counted.
        if (added == 1 && message.lead() == 0) {
            handle.execute(
                    "UPDATE recording SET beats = beats + ? WHERE id = ?",
                    message.beats().size(),
                    recording);
            message.episodes().forEach(news -> note(handle, recording, news));
            strip.filter(real -> real.reason().equals("button"))
                    .ifPresent(real -> note(handle, recording, buttonOf(real)));
        }
    }

    private static FeedMessage.EpisodeNews buttonOf(FeedMessage.Strip strip) {
        long start = strip.firstSample() * 1000 / strip.rateHz();
        return new FeedMessage.EpisodeNews(
                "button", start, start + strip.microvolts().size() * 1000L / strip.rateHz());
    }

    private static void note(Handle handle, long recording, FeedMessage.EpisodeNews news) {
        handle.execute("""
                INSERT INTO episode (recording_id, kind, start_ms, end_ms) VALUES (?, ?, ?, ?)
                ON CONFLICT (recording_id, start_ms, kind)
                DO UPDATE SET end_ms = COALESCE(MAX(end_ms, excluded.end_ms), end_ms, excluded.end_ms)""", recording, news.kind(), news.startMs(), news.endMs());
    }
}
