package dev.beatwire.center.study;

import dev.beatwire.center.job.Lease;
import dev.beatwire.center.store.Database;
import java.util.function.DoubleConsumer;

/** Notes how far a study has got, where every instance can read it. Any thread may tell it. */
final class Progress {
    private static final long PAUSE_NANOS = 500_000_000;

    private final Database database;
    private final Lease lease;
    private long dueNanos = System.nanoTime();

    Progress(Database database, Lease lease) {
        this.database = database;
        this.lease = lease;
    }

    /** For a step that takes the work from one share of the whole to another. It throws once the study is deleted. */
    DoubleConsumer between(double from, double to) {
        return share -> note(from + (to - from) * share);
    }

    private synchronized void note(double share) {
        if (System.nanoTime() - dueNanos >= 0) {
            database.change(sql -> {
                lease.require(sql);
                sql.update(
                        "UPDATE study SET progress_pct = ? WHERE id = ?",
                        Math.min(99, (int) (100 * share)),
                        lease.id());
            });
            dueNanos = System.nanoTime() + PAUSE_NANOS;
        }
    }
}
