package dev.beatwire.center.upload;

import dev.beatwire.center.api.Refusal;
import dev.beatwire.center.job.Jobs;
import dev.beatwire.center.job.Lease;
import dev.beatwire.center.job.Scratch;
import dev.beatwire.center.job.StoredFile;
import dev.beatwire.center.patient.Patients;
import dev.beatwire.center.store.Database;
import dev.beatwire.center.store.Sql;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Takes in posts of files, and queues them for analysis. */
public final class Reception {
    /** Over all instances. */
    private static final int MOST_UNFINISHED = 16;
    /** On this one, where each may fill 512 MiB of the temporary folder. */
    private static final int AT_ONCE = 4;

    private final Database database;
    private final Semaphore places = new Semaphore(AT_ONCE);

    /**
     * A request whose body has not been touched.
     *
     * @param length negative if it is not known
     */
    public record Post(String user, @Nullable String contentType, long length, Body body) {}

    /** Opened only once all else is in order, since that tells a waiting client to start sending. */
    public interface Body {
        InputStream open() throws IOException;
    }

    public Reception(Database database) {
        this.database = database;
    }

    public Upload receive(long patient, Post post) throws IOException {
        String boundary = FormFiles.boundaryOf(post.contentType(), post.length());
        if (!database.read(Reception::hasRoom) || !places.tryAcquire()) {
            throw busy();
        }
        try (Scratch scratch = new Scratch()) {
            List<SentFile> sent = FormFiles.read(post.body().open(), boundary, scratch);
            return store(patient, post.user(), Accepted.of(database, patient, sent));
        } finally {
            places.release();
        }
    }

    /** What a failure leaves half stored is never listed, and is swept. */
    private Upload store(long patient, String user, Accepted accepted) throws IOException {
        Lease lease = new Lease(Jobs.UPLOAD, database.write(sql -> insert(sql, patient, user, accepted)), 0);
        for (SentFile file : accepted.files()) {
            StoredFile.store(database, lease, file.name(), file.path());
        }
        return database.write(sql -> {
            lease.end(sql, "waiting", null);
            return Uploads.get(sql, patient, lease.id());
        });
    }

    private static long insert(Sql sql, long patient, String user, Accepted accepted) {
        Patients.require(sql, patient);
        if (!hasRoom(sql)) {
            throw busy();
        }
        long now = System.currentTimeMillis();
        return sql.number(
                """
                INSERT INTO upload (patient_id, name, files, bytes, uploaded_by, uploaded_ms, start_ms, remarks, state, lease_ms)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?, 'storing', ?) RETURNING id""",
                patient,
                accepted.files().get(0).name(),
                accepted.files().size(),
                accepted.files().stream()
                        .mapToLong(file -> file.path().toFile().length())
                        .sum(),
                user,
                now,
                accepted.startMs(),
                String.join("\n", accepted.remarks()),
                now + Lease.MILLIS);
    }

    private static boolean hasRoom(Sql sql) {
        return Jobs.UPLOAD.unfinished(sql) < MOST_UNFINISHED;
    }

    private static Refusal busy() {
        return new Refusal(Refusal.Cause.BUSY, "Too many uploads are waiting; try again in a few minutes.");
    }
}
