package dev.beatwire.center.job;

import dev.beatwire.center.api.Refusal;
import dev.beatwire.center.store.Database;
import dev.beatwire.center.store.Sql;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The jobs of one kind. Each kind has the tables {@code <job>}, {@code <job>_file} and {@code <job>_chunk}. */
public enum Jobs {
    UPLOAD,
    STUDY;

    /** The condition for a row that users see. */
    public static final String LISTED = "state NOT IN ('storing', 'deleting')";

    private static final String DUE = "(state = 'waiting' OR (state = 'running' AND lease_ms < ?))";

    /** Over all instances. */
    public long unfinished(Sql sql) {
        return sql.number(sql("SELECT COUNT(*) FROM {job} WHERE state IN ('storing', 'waiting', 'running')"));
    }

    /** The names of its results; none until it is done. */
    public List<String> results(Sql sql, long id) {
        return StoredFile.results(sql, this, id).stream().map(StoredFile::name).toList();
    }

    /** It is fetched whole first, so that a failure is never a short file. The caller has checked whose job it is. */
    public InputStream openResult(Database database, long id, String name) throws IOException {
        StoredFile result = database.read(sql -> StoredFile.results(sql, this, id)).stream()
                .filter(file -> file.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Refusal.noSuch("result"));
        try (Scratch scratch = new Scratch()) {
            // It stays readable, once open, though it is deleted.
            return Files.newInputStream(result.copyTo(database, scratch.newFile()));
        }
    }

    /** It is gone from the list at once, and its work stops. */
    public void delete(Database database, long id) {
        database.change(sql -> sql.update(
                sql("UPDATE {job} SET state = 'deleting', lease_ms = ? WHERE id = ?"),
                System.currentTimeMillis() + Lease.MILLIS,
                id));
        database.read(sql -> StoredFile.ofAttempts(sql, this, id, 0, Integer.MAX_VALUE))
                .forEach(file -> file.delete(database));
        database.change(sql -> sql.update(sql("DELETE FROM {job} WHERE id = ?"), id));
    }

    public void deleteWhere(Database database, String condition, long value) {
        database.read(sql -> sql.list(Long.class, sql("SELECT id FROM {job} WHERE " + condition), value))
                .forEach(id -> delete(database, id));
    }

    /** Deletes what a killed instance left half stored or half deleted. */
    public static void sweep(Database database, long nowMs) {
        for (Jobs jobs : values()) {
            jobs.deleteWhere(database, "state IN ('storing', 'deleting') AND lease_ms < ?", nowMs);
        }
        Scratch.sweep(nowMs);
    }

    public Refusal noSuch() {
        return Refusal.noSuch(noun());
    }

    /** Takes the oldest that waits, or whose instance has gone. */
    Optional<Lease> claim(Database database, long nowMs) {
        String take = sql("UPDATE {job} SET state = 'running', attempts = attempts + 1, lease_ms = ? WHERE id = ? AND "
                + DUE + " RETURNING attempts");
        return database.read(sql -> sql.first(Long.class, sql("SELECT MIN(id) FROM {job} WHERE " + DUE), nowMs))
                .flatMap(id -> database.write(sql -> sql.first(Integer.class, take, nowMs + Lease.MILLIS, id, nowMs))
                        .map(attempt -> new Lease(this, id, attempt)));
    }

    String noun() {
        return name().toLowerCase(Locale.ROOT);
    }

    String sql(String statement) {
        return statement.replace("{job}", noun());
    }
}
