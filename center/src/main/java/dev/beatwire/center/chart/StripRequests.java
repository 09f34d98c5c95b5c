package dev.beatwire.center.chart;

import dev.beatwire.center.api.Refusal;
import dev.beatwire.center.api.TimeSpan;
import dev.beatwire.center.feed.Messages;
import dev.beatwire.center.patient.Part;
import dev.beatwire.center.patient.Parts;
import dev.beatwire.center.store.Database;
import dev.beatwire.center.store.Sql;
import dev.beatwire.transport.mqtt.Command;
import dev.beatwire.transport.wire.FeedMessage;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Requests for real samples. One waits here, and not at a broker that may forget it, until its recorder has answered. */
public final class StripRequests {
    /** Holds an exercise test with its rest and recovery. */
    public static final Duration LONGEST = Duration.ofHours(1);

    private static final int AGAIN_MILLIS = 120_000;
    private static final int MOST_WAITING = 32;
    /** A sample's time is rounded, at rates of 250 Hz and up. */
    static final int ROUNDING_MILLIS = 8;

    /** A command that is due, and for whom. */
    public record Due(String recorderId, Command.Strip command) {}

    private StripRequests() {}

    public static void add(Sql sql, long patient, TimeSpan span) {
        List<Part> parts = Parts.of(sql, patient, span);
        if (parts.isEmpty()) {
            throw new Refusal(Refusal.Cause.NO_DATA, "No recording of this patient reaches into that span.");
        }
        for (Part part : parts.stream().flatMap(StripRequests::inCommands).toList()) {
            if (sql.number(
                            "SELECT COUNT(*) FROM strip_request JOIN recording ON id = recording_id WHERE state = 'waiting' AND recorder_id = ?",
                            part.recorderId())
                    >= MOST_WAITING) {
                throw new Refusal(
                        Refusal.Cause.BUSY, MOST_WAITING + " requests are already waiting for that recorder.");
            }
            sql.update("""
                    INSERT INTO strip_request (recording_id, from_ms, to_ms, state, send_ms) VALUES (?, ?, ?, 'waiting', 0)
                    ON CONFLICT (recording_id, from_ms, to_ms) DO UPDATE SET state = 'waiting', send_ms = 0
                    WHERE strip_request.state <> 'waiting'""", part.recordingId(), part.fromMs(), part.toMs());
        }
    }

    /** In pieces that one command can ask for. */
    public static Stream<Part> inCommands(Part part) {
        return LongStream.iterate(
                        part.utc().fromMs(),
                        from -> from < part.utc().toMs(),
                        from -> from + Command.LONGEST_STRIP_MILLIS)
                .mapToObj(from -> part.within(new TimeSpan(from, from + Command.LONGEST_STRIP_MILLIS)));
    }

    /** Takes those to send now. A recorder with a backlog is asked only once, since its answer queues behind that. */
    public static List<Due> takeDue(Database database, long nowMs) {
        record Row(String recorderId, long recordingId, int number, long fromMs, long toMs, long sendMs) {}
        return database.read(sql -> sql.list(Row.class, """
                        SELECT recorder_id, strip_request.recording_id, number, from_ms, to_ms, send_ms
                        FROM strip_request JOIN recording ON recording.id = strip_request.recording_id
                            JOIN recorder ON recorder.id = recorder_id
                        WHERE state = 'waiting' AND send_ms <= ? AND online AND NOT revoked
                            AND (send_ms = 0 OR (timely AND fed_ms > send_ms))""", nowMs)).stream()
                .filter(row -> database.write(sql -> sql.update(
                                "UPDATE strip_request SET send_ms = ? WHERE recording_id = ? AND from_ms = ? AND to_ms = ? AND send_ms = ?",
                                nowMs + AGAIN_MILLIS,
                                row.recordingId,
                                row.fromMs,
                                row.toMs,
                                row.sendMs))
                        == 1)
                .map(row -> new Due(row.recorderId, new Command.Strip(row.number, row.fromMs, row.toMs)))
                .toList();
    }

    /** An answer comes in pieces, in order. An empty one names only its start, and under whichever recording is running. */
    public static void noteAnswer(Sql sql, String recorder, long recording, FeedMessage.Strip strip) {
        if (!strip.reason().equals("request")) {
            return;
        }
        long start = Messages.startMillis(strip);
        long end = Messages.endMillis(strip);
        if (strip.microvolts().isEmpty()) {
            sql.update("""
                    UPDATE strip_request SET state = 'unavailable' WHERE state = 'waiting' AND from_ms BETWEEN ? AND ?
                        AND recording_id IN (SELECT id FROM recording WHERE recorder_id = ?)""", start, start + ROUNDING_MILLIS, recorder);
            return;
        }
        // Its raw files may hold only a part of the span, so any piece will do; the rest is in its spool by then.
        sql.update(
                "UPDATE strip_request SET state = 'answered' WHERE recording_id = ? AND state = 'waiting' AND send_ms > 0 AND from_ms <= ? AND to_ms >= ?",
                recording,
                start + ROUNDING_MILLIS,
                end);
    }

    /** Of the requests that reach into these parts, the one that has got least far. */
    static Optional<String> state(Sql sql, List<Part> parts) {
        List<String> states = parts.stream()
                .flatMap(part -> sql
                        .list(
                                String.class,
                                "SELECT state FROM strip_request WHERE recording_id = ? AND from_ms < ? AND to_ms > ?",
                                part.recordingId(),
                                part.toMs(),
                                part.fromMs())
                        .stream())
                .toList();
        return Stream.of("waiting", "answered", "unavailable")
                .filter(states::contains)
                .findFirst();
    }
}
