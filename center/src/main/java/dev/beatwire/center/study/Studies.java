package dev.beatwire.center.study;

import dev.beatwire.center.api.Body;
import dev.beatwire.center.api.Page;
import dev.beatwire.center.api.Paging;
import dev.beatwire.center.api.Refusal;
import dev.beatwire.center.job.Jobs;
import dev.beatwire.center.patient.Patients;
import dev.beatwire.center.store.Database;
import dev.beatwire.center.store.Sql;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The stored studies: queueing, finding and deleting them. */
public final class Studies {
    /** Over all instances. */
    private static final int MOST_UNFINISHED = 16;

    record Row(
            long id,
            long patientId,
            String kind,
            @Nullable Long uploadId,
            @Nullable Long fromMs,
            @Nullable Long toMs,
            @Nullable Long compareUploadId,
            @Nullable Long compareFromMs,
            @Nullable Long compareToMs,
            String options,
            String askedBy,
            long askedMs,
            String state,
            int progressPct,
            @Nullable String absentReason,
            @Nullable String opinion,
            @Nullable String problem) {
        Order order() {
            Kind named = Kind.named(kind);
            return new Order(
                    named,
                    new Source(uploadId, fromMs, toMs),
                    new Source(compareUploadId, compareFromMs, compareToMs),
                    Body.parse(options, named.options()));
        }

        StudyJob shown(Sql sql) {
            Order order = order();
            boolean done = state.equals("done");
            return new StudyJob(
                    id,
                    kind,
                    order.source(),
                    order.compare().ifGiven().orElse(null),
                    order.options().json(),
                    askedBy,
                    askedMs,
                    state,
                    done ? 100 : progressPct,
                    done ? absentReason : null,
                    done ? opinion : null,
                    problem,
                    done ? Jobs.STUDY.results(sql, id) : List.of());
        }
    }

    private Studies() {}

    /** With {@code partial}, what has not been fetched of a span is a hole and no cause for a refusal. */
    public static StudyJob add(Sql sql, long patient, Order order, boolean partial, String user, long nowMs) {
        Patients.require(sql, patient);
        Source source = order.source();
        Source compare = order.compare();
        source.requireAtHand(sql, patient, partial, "the span");
        compare.ifGiven().ifPresent(other -> other.requireAtHand(sql, patient, partial, "the span to compare"));
        if (Jobs.STUDY.unfinished(sql) >= MOST_UNFINISHED) {
            throw new Refusal(
                    Refusal.Cause.BUSY, MOST_UNFINISHED + " studies are waiting; try again in a few minutes.");
        }
        long id = sql.number(
                """
                INSERT INTO study (patient_id, kind, upload_id, from_ms, to_ms, compare_upload_id, compare_from_ms, compare_to_ms,
                    options, asked_by, asked_ms, state)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, 'waiting') RETURNING id""",
                patient,
                order.kind().label(),
                source.upload(),
                source.fromMs(),
                source.toMs(),
                compare.upload(),
                compare.fromMs(),
                compare.toMs(),
                order.options().json().toString(),
                user,
                nowMs);
        return get(sql, patient, id);
    }

    /** The newest first. */
    public static Page<StudyJob> list(Sql sql, long patient, Paging paging) {
        String query =
                "SELECT * FROM study WHERE patient_id = ? AND " + Jobs.LISTED + " ORDER BY id DESC" + paging.sql();
        return paging.page(sql.list(Row.class, query, patient).stream()
                .map(row -> row.shown(sql))
                .toList());
    }

    /** Refuses one that is another patient's. */
    public static StudyJob get(Sql sql, long patient, long study) {
        return Optional.of(row(sql, study))
                .filter(row -> row.patientId == patient)
                .orElseThrow(Jobs.STUDY::noSuch)
                .shown(sql);
    }

    static Row row(Sql sql, long study) {
        return sql.first(Row.class, "SELECT * FROM study WHERE id = ? AND " + Jobs.LISTED, study)
                .orElseThrow(Jobs.STUDY::noSuch);
    }

    public static void deleteAllOf(Database database, long patient) {
        Jobs.STUDY.deleteWhere(database, "patient_id = ?", patient);
    }

    /** Also those of an upload that is older. */
    public static void deleteOlder(Database database, long cutoffMs) {
        Jobs.STUDY.deleteWhere(database, "asked_ms < ?", cutoffMs);
        Jobs.STUDY.deleteWhere(
                database,
                "EXISTS (SELECT 1 FROM upload WHERE upload.id IN (upload_id, compare_upload_id) AND uploaded_ms < ?)",
                cutoffMs);
    }

    /** Before the upload, whose row would take them along, but would keep ingest waiting meanwhile. */
    public static void deleteOfUpload(Database database, long upload) {
        Jobs.STUDY.deleteWhere(database, "? IN (upload_id, compare_upload_id)", upload);
    }
}
