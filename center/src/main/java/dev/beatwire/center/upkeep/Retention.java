package dev.beatwire.center.upkeep;

import dev.beatwire.center.chart.Window;
import dev.beatwire.center.store.Database;
import dev.beatwire.center.store.Sql;
import dev.beatwire.center.study.Studies;
import dev.beatwire.center.upload.Uploads;
import java.util.function.BiConsumer;

/** For how many days each kind of data is kept; 0 is for ever. */
public record Retention(int days, int stripDays, int auditDays) {
    public static final Retention FOR_EVER = new Retention(0, 0, 0);

    private static final long DAY_MILLIS = 86_400_000;

    private record Begun(long id, String recorderId, long startUtcMs) {}

    /** A recording at a time, so that ingest never waits long. */
    public void apply(Database database, long nowMs) {
        if (days > 0) {
            long cutoff = nowMs - days * DAY_MILLIS;
            // To the start of a digest, so that a message is deleted only once all of it is old.
            forEachOlder(
                    database,
                    cutoff,
                    (sql, recording) -> Stretches.expire(
                            sql, recording.id, (cutoff - recording.startUtcMs) / Window.MILLIS * Window.MILLIS));
            Studies.deleteOlder(database, cutoff);
            Uploads.deleteOlder(database, cutoff);
            database.change(sql -> {
                sql.update("DELETE FROM alert WHERE acknowledged_ms < ?", cutoff);
                sql.update("DELETE FROM rejected_message WHERE received_ms < ?", cutoff);
            });
        }
        if (stripDays > 0) {
            long cutoff = nowMs - stripDays * DAY_MILLIS;
            forEachOlder(database, cutoff, (sql, recording) -> {
                long endMs = cutoff - recording.startUtcMs;
                sql.update(
                        "DELETE FROM feed_message WHERE recording_id = ? AND kind = 'strip' AND end_ms < ?",
                        recording.id,
                        endMs);
                sql.update(
                        "DELETE FROM strip_request WHERE recording_id = ? AND state <> 'waiting' AND to_ms < ?",
                        recording.id,
                        endMs);
            });
        }
        if (auditDays > 0) {
            database.change(sql -> sql.update("DELETE FROM audit WHERE time_ms < ?", nowMs - auditDays * DAY_MILLIS));
        }
    }

    /** A clock that no steady pace has borne out may be far behind, so then only arrivals count. */
    private static void forEachOlder(Database database, long cutoffMs, BiConsumer<Sql, Begun> deletion) {
        database.read(sql -> sql.list(Begun.class, """
                        SELECT * FROM (SELECT id, recorder_id,
                                CASE WHEN paced OR latest_ms < start_utc_ms THEN start_utc_ms ELSE latest_ms END AS start_utc_ms
                            FROM recording WHERE EXISTS (SELECT 1 FROM feed_message WHERE recording_id = id)) AS begun
                        WHERE start_utc_ms < ?""", cutoffMs))
                .forEach(recording -> database.change(sql -> {
                    sql.lockRecorder(recording.recorderId);
                    deletion.accept(sql, recording);
                }));
    }
}
