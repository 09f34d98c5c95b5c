package dev.beatwire.center.job;

import dev.beatwire.center.api.Refusal;
import dev.beatwire.center.store.Database;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** Runs the waiting jobs of one kind, one at a time. Each instance has one for each kind; a lease keeps them apart. */
public final class Worker {
    /** How often {@link #renewLease} must be called. */
    public static final Duration RENEWAL = Duration.ofMillis(Lease.MILLIS / 6);

    private static final int MOST_ATTEMPTS = 3;

    private final Database database;
    private final Jobs jobs;
    private final Work work;
    private volatile @Nullable Lease held;
    private volatile @Nullable Lease lost;

    /** What is done for one job. */
    public interface Work {
        /**
         * Stores the results under the lease. A {@link Refusal} fails the job, with its message.
         *
         * @param stopIfLost throws once the job has been deleted or taken over
         */
        void run(Lease lease, Runnable stopIfLost) throws IOException;
    }

    public Worker(Database database, Jobs jobs, Work work) {
        this.database = database;
        this.jobs = jobs;
        this.work = work;
    }

    /** Returns whether one was due. After a failure that is not the input's fault, the lease runs out and it is due again. */
    public boolean runNext(long nowMs) {
        Lease lease = jobs.claim(database, nowMs).orElse(null);
        if (lease == null) {
            return false;
        }
        if (lease.attempt() > MOST_ATTEMPTS) {
            fail(lease, "The analysis broke off " + MOST_ATTEMPTS + " times; the cardiocenter's log says why.");
            return true;
        }
        held = lease;
        try {
            deleteEarlierResults(lease);
            work.run(lease, () -> stopIfLost(lease));
            database.change(sql -> lease.end(sql, "done", null));
        } catch (Refusal refusal) {
            fail(lease, String.valueOf(refusal.getMessage()));
        } catch (OutOfMemoryError e) {
            fail(lease, "The cardiocenter has too little memory for so long a recording; upload it in parts.");
        } catch (IOException | RuntimeException e) {
            Logger.warn(e, "attempt {} at {} {} failed", lease.attempt(), jobs.noun(), lease.id());
        } finally {
            held = null;
        }
        return true;
    }

    /** From another thread than the work. */
    public void renewLease() {
        Lease lease = held;
        if (lease != null && !database.write(lease::renew)) {
            lost = lease;
        }
    }

    private void stopIfLost(Lease lease) {
        if (lease.equals(lost)) {
            throw jobs.noSuch();
        }
    }

    private void deleteEarlierResults(Lease lease) {
        database.read(sql -> StoredFile.ofAttempts(sql, jobs, lease.id(), 1, lease.attempt() - 1))
                .forEach(file -> file.delete(database));
    }

    private void fail(Lease lease, String problem) {
        database.change(sql -> lease.end(sql, "failed", problem));
    }
}
