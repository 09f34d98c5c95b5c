package dev.beatwire.center.job;

import dev.beatwire.center.store.Database;
import dev.beatwire.center.store.Sql;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A job's file in the database. Each chunk has a transaction of its own, so that ingest never waits for more than one. */
public record StoredFile(Jobs jobs, long id, String name, long bytes) {
    private static final int CHUNK_BYTES = 512 << 10;

    private record Row(long id, String name, long bytes) {}

    public static List<StoredFile> inputs(Sql sql, Jobs jobs, long job) {
        return ofAttempts(sql, jobs, job, 0, 0);
    }

    static List<StoredFile> ofAttempts(Sql sql, Jobs jobs, long job, int first, int last) {
        return list(
                sql,
                jobs,
                "SELECT * FROM {job}_file WHERE {job}_id = ? AND attempt BETWEEN ? AND ? ORDER BY id",
                job,
                first,
                last);
    }

    /** None until it is done. */
    static List<StoredFile> results(Sql sql, Jobs jobs, long job) {
        return list(sql, jobs, """
                SELECT {job}_file.* FROM {job}_file JOIN {job} ON {job}.id = {job}_file.{job}_id
                WHERE {job}.id = ? AND state = 'done' AND attempt = attempts ORDER BY {job}_file.id""", job);
    }

    public static void store(Database database, Lease lease, String name, Path file) throws IOException {
        long bytes = Files.size(file);
        long id = database.write(sql -> {
            lease.require(sql);
            return sql.number(
                    lease.jobs()
                            .sql(
                                    "INSERT INTO {job}_file ({job}_id, attempt, name, bytes) VALUES (?, ?, ?, ?) RETURNING id"),
                    lease.id(),
                    lease.attempt(),
                    name,
                    bytes);
        });
        String insert = lease.jobs().sql("INSERT INTO {job}_chunk (file_id, number, data) VALUES (?, ?, ?)");
        try (InputStream in = Files.newInputStream(file)) {
            for (int next = 0; next < chunks(bytes); next++) {
                int number = next;
                byte[] data = in.readNBytes(CHUNK_BYTES);
                database.change(sql -> {
                    lease.require(sql);
                    sql.update(insert, id, number, data);
                });
            }
        }
    }

    public Path copyTo(Database database, Path file) throws IOException {
        String query = jobs.sql("SELECT data FROM {job}_chunk WHERE file_id = ? AND number = ?");
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int next = 0; next < chunks(bytes); next++) {
                int number = next;
                out.write(database.read(sql -> sql.first(byte[].class, query, id, number))
                        .orElseThrow(jobs::noSuch));
            }
        }
        return file;
    }

    void delete(Database database) {
        for (int number : database.read(
                sql -> sql.list(Integer.class, jobs.sql("SELECT number FROM {job}_chunk WHERE file_id = ?"), id))) {
            database.change(sql ->
                    sql.update(jobs.sql("DELETE FROM {job}_chunk WHERE file_id = ? AND number = ?"), id, number));
        }
        database.change(sql -> sql.update(jobs.sql("DELETE FROM {job}_file WHERE id = ?"), id));
    }

    private static List<StoredFile> list(Sql sql, Jobs jobs, String query, Object... arguments) {
        return sql.list(Row.class, jobs.sql(query), arguments).stream()
                .map(row -> new StoredFile(jobs, row.id, row.name, row.bytes))
                .toList();
    }

    private static long chunks(long bytes) {
        return (bytes + CHUNK_BYTES - 1) / CHUNK_BYTES;
    }
}
