package dev.beatwire.center.upload;

import dev.beatwire.center.api.Page;
import dev.beatwire.center.api.Paging;
import dev.beatwire.center.api.Refusal;
import dev.beatwire.center.job.Jobs;
import dev.beatwire.center.store.Database;
import dev.beatwire.center.store.Sql;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stored uploads: finding and deleting them. */
public final class Uploads {
    private record Row(
            long id,
            String name,
            int files,
            long bytes,
            String uploadedBy,
            long uploadedMs,
            String state,
            @Nullable String problem,
            String remarks) {
        Upload shown(Sql sql) {
            List<String> results = state.equals("done") ? Jobs.UPLOAD.results(sql, id) : List.of();
            return new Upload(
                    id,
                    name,
                    files,
                    bytes,
                    uploadedBy,
                    uploadedMs,
                    state,
                    problem,
                    remarks.lines().toList(),
                    results);
        }
    }

    private Uploads() {}

    /** The newest first. */
    public static Page<Upload> list(Sql sql, long patient, Paging paging) {
        String query =
                "SELECT * FROM upload WHERE patient_id = ? AND " + Jobs.LISTED + " ORDER BY id DESC" + paging.sql();
        return paging.page(sql.list(Row.class, query, patient).stream()
                .map(row -> row.shown(sql))
                .toList());
    }

    /** Refuses one that is another patient's. */
    public static Upload get(Sql sql, long patient, long upload) {
        return sql.first(
                        Row.class,
                        "SELECT * FROM upload WHERE id = ? AND patient_id = ? AND " + Jobs.LISTED,
                        upload,
                        patient)
                .orElseThrow(() -> Refusal.noSuch("upload"))
                .shown(sql);
    }

    /** Before an erasure, whose one transaction would take them too, but would keep ingest waiting meanwhile. */
    public static void deleteAllOf(Database database, long patient) {
        Jobs.UPLOAD.deleteWhere(database, "patient_id = ?", patient);
    }

    public static void deleteOlder(Database database, long cutoffMs) {
        Jobs.UPLOAD.deleteWhere(database, "uploaded_ms < ?", cutoffMs);
    }
}
