package dev.beatwire.center.store;

import dev.beatwire.transport.wire.FeedDecoder;
import dev.beatwire.transport.wire.FeedMessage;
import dev.beatwire.transport.wire.MalformedPayloadException;
import dev.beatwire.transport.wire.Wire;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.Update;
import org.tinylog.Logger;

/** The feed tables. A message is kept as the block of bytes that it came in, and only once. */
public final class FeedStore {
    private static final String OF_RECORDING = "FROM feed_message WHERE recording_id = :recording AND lead_number = 0 ";

    private final Jdbi jdbi;

    public FeedStore(Database database) {
        jdbi = database.jdbi();
    }

    /** Commits a payload before it returns. One that cannot be read is set aside, with the reason. */
    public void ingest(String recorderId, byte[] payload, long nowMillis) {
        try {
            FeedMessage message = FeedDecoder.decode(payload);
            jdbi.useTransaction(handle -> insert(handle, recorderId, message, payload, nowMillis));
        } catch (MalformedPayloadException e) {
            Logger.warn("set aside a message from {}: {}", recorderId, e.getMessage());
            byte[] kept = Arrays.copyOf(payload, Math.min(payload.length, Wire.MAX_PAYLOAD_BYTES));
            jdbi.useHandle(handle -> handle.execute(
                    "INSERT INTO rejected_message (recorder_id, received_ms, reason, payload) VALUES (?, ?, ?, ?)",
                    recorderId,
                    nowMillis,
                    e.getMessage(),
                    kept));
        }
    }

    private static void insert(Handle handle, String recorderId, FeedMessage message, byte[] payload, long nowMillis) {
        long recording = handle.createQuery("""
                        INSERT INTO recording (recorder_id, number, last_contact_ms) VALUES (:recorder, :number, :now)
                        ON CONFLICT (recorder_id, number) DO UPDATE SET last_contact_ms = :now
                        RETURNING id""")
                .bind("recorder", recorderId)
                .bind("number", message.recording())
                .bind("now", nowMillis)
                .mapTo(Long.class)
                .one();
        Update insert = handle.createUpdate("""
                        INSERT INTO feed_message
                            (recording_id, lead_number, sequence, start_ms, end_ms, start_utc_ms, has_hrv, payload)
                        VALUES (:recording, :lead, :sequence, :start, :end, :utc, :hrv, :payload)
                        ON CONFLICT DO NOTHING""")
                .bind("recording", recording)
                .bind("lead", message.lead())
                .bind("sequence", message.sequence())
                .bind("start", message.startMillis())
                .bind("end", message.endMillis())
                .bindByType("utc", message.startUtcMillis(), OptionalLong.class)
                .bind("hrv", message.hrv().isPresent())
                .bind("payload", payload);
        // Every lead sees the same heart, so only the first is counted.
        if (insert.execute() == 1 && message.lead() == 0) {
            handle.execute(
                    "UPDATE recording SET beats = beats + ? WHERE id = ?",
                    message.beats().size(),
                    recording);
        }
    }

    public List<RecorderSummary> recorders() {
        return jdbi.withHandle(handle -> handle.createQuery("""
                        SELECT recorder_id, SUM(beats), MAX(last_contact_ms) FROM recording
                        GROUP BY recorder_id ORDER BY recorder_id""")
                .map((row, context) -> new RecorderSummary(row.getString(1), row.getLong(2), row.getLong(3)))
                .list());
    }

    /** The key of the recording that the recorder began last. */
    public Optional<Long> latestRecording(String recorderId) {
        return jdbi.withHandle(handle -> handle.select(
                        "SELECT id FROM recording WHERE recorder_id = ? ORDER BY id DESC LIMIT 1", recorderId)
                .mapTo(Long.class)
                .findOne());
    }

    /** The messages of a recording's last stretch, in time order. */
    public List<FeedMessage> tail(long recording, int millis) {
        String query = "SELECT payload " + OF_RECORDING + "AND end_ms > (SELECT MAX(end_ms) " + OF_RECORDING
                + ") - :millis ORDER BY end_ms, sequence";
        return messages(query, Map.of("recording", recording, "millis", millis));
    }

    public Optional<FeedMessage> latestWithHrv(long recording) {
        String query = "SELECT payload " + OF_RECORDING + "AND has_hrv ORDER BY end_ms DESC LIMIT 1";
        return messages(query, Map.of("recording", recording)).stream().findFirst();
    }

    private List<FeedMessage> messages(String query, Map<String, ?> arguments) {
        return jdbi.withHandle(handle -> handle.createQuery(query)
                .bindMap(arguments)
                .map((row, context) -> decodeStored(row.getBytes(1)))
                .list());
    }

    private static FeedMessage decodeStored(byte[] payload) {
        try {
            return FeedDecoder.decode(payload);
        } catch (MalformedPayloadException e) {
            throw new IllegalStateException("the database holds a damaged message", e);
        }
    }
}
