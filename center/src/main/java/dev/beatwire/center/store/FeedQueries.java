package dev.beatwire.center.store;

import dev.beatwire.analysis.spectrum.Confidence;
import dev.beatwire.transport.wire.FeedDecoder;
import dev.beatwire.transport.wire.FeedMessage;
import dev.beatwire.transport.wire.MalformedPayloadException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Jdbi;

/** What the page and the API read from the feed tables, and the patients' references. */
public final class FeedQueries {
    private static final String OF_RECORDING = "FROM feed_message WHERE recording_id = :recording AND lead_number = 0 ";
    private static final int MOST_ROWS = 1000;

    /** A recording, by its key here and its number on the wire. */
    public record Recording(long key, int number) {}

    private final Jdbi jdbi;

    public FeedQueries(Database database) {
        jdbi = database.jdbi();
    }

    public List<RecorderSummary> recorders() {
        return jdbi.withHandle(handle -> handle.createQuery("""
                        SELECT id, (SELECT SUM(beats) FROM recording WHERE recorder_id = recorder.id), last_contact_ms,
                            online, dropped, (SELECT COUNT(*) FROM rejected_message WHERE recorder_id = recorder.id)
                        FROM recorder WHERE last_contact_ms IS NOT NULL ORDER BY id""")
                .map((row, context) -> new RecorderSummary(
                        row.getString(1),
                        row.getLong(2),
                        row.getLong(3),
                        row.getBoolean(4),
                        row.getLong(5),
                        row.getLong(6)))
                .list());
    }

    /** The recording that the recorder began last. */
    public Optional<Recording> latestRecording(String recorderId) {
        return jdbi.withHandle(handle -> handle.select(
                        "SELECT id, number FROM recording WHERE recorder_id = ? ORDER BY id DESC LIMIT 1", recorderId)
                .map((row, context) -> new Recording(row.getLong(1), row.getInt(2)))
                .findOne());
    }

    /** The feed of a recording's last stretch, in time order. */
    public List<FeedMessage> tail(Recording recording, int millis) {
        String feed = OF_RECORDING + "AND kind = 'feed' ";
        return messages(
                "SELECT payload " + feed + "AND end_ms > (SELECT MAX(end_ms) " + feed
                        + ") - :millis ORDER BY end_ms, sequence",
                Map.of("recording", recording.key(), "millis", millis));
    }

    /** The latest messages with an HRV window that ends within the span, the latest first. */
    public List<FeedMessage> withHrv(Recording recording, long fromMillis, long toMillis, int most) {
        return messages(
                "SELECT payload " + OF_RECORDING
                        + "AND kind = 'feed' AND has_hrv AND end_ms BETWEEN :from AND :to ORDER BY end_ms DESC LIMIT :most",
                Map.of("recording", recording.key(), "from", fromMillis, "to", toMillis, "most", most));
    }

    public List<FeedMessage.Strip> strips(Recording recording, long fromMillis, long toMillis) {
        return messages(
                        "SELECT payload " + OF_RECORDING
                                + "AND kind <> 'feed' AND end_ms >= :from AND start_ms < :to ORDER BY start_ms, sequence LIMIT :most",
                        Map.of("recording", recording.key(), "from", fromMillis, "to", toMillis, "most", MOST_ROWS))
                .stream()
                .flatMap(message -> message.strip().stream())
                .toList();
    }

    /** The latest first. One that is still going on has no end. */
    public List<FeedMessage.EpisodeNews> episodes(Recording recording) {
        return jdbi.withHandle(handle -> handle.select(
                        "SELECT kind, start_ms, end_ms FROM episode WHERE recording_id = ? ORDER BY start_ms DESC, kind LIMIT ?",
                        recording.key(),
                        MOST_ROWS)
                .map((row, context) -> new FeedMessage.EpisodeNews(
                        row.getString(1), row.getLong(2), row.getObject(3) == null ? null : row.getLong(3)))
                .list());
    }

    public void setReference(String recorderId, Confidence.Ensemble reference) {
        jdbi.useHandle(handle -> handle.execute(
                "UPDATE recorder SET reference_windows = ?, reference_mean_log = ?, reference_sd_log = ? WHERE id = ?",
                reference.windows(),
                reference.meanLog(),
                reference.sdLog(),
                recorderId));
    }

    public Optional<Confidence.Ensemble> reference(String recorderId) {
        return jdbi.withHandle(handle -> handle.select(
                        "SELECT reference_windows, reference_mean_log, reference_sd_log FROM recorder WHERE id = ? AND reference_windows > 0",
                        recorderId)
                .map((row, context) -> new Confidence.Ensemble(row.getInt(1), row.getDouble(2), row.getDouble(3)))
                .findOne());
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
