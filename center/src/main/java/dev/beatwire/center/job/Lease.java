package dev.beatwire.center.job;

import dev.beatwire.center.store.Sql;
import org.jspecify.annotations.Nullable;

/** An instance's hold on a job: to store its input, which is attempt 0, or to run it. */
public record Lease(Jobs jobs, long id, int attempt) {
    public static final long MILLIS = 60_000;

    /** False if the job has been deleted or taken over. Otherwise neither can happen before the commit. */
    boolean renew(Sql sql) {
        return sql.update(
                        jobs.sql(
                                "UPDATE {job} SET lease_ms = ? WHERE id = ? AND attempts = ? AND state IN ('storing', 'running')"),
                        System.currentTimeMillis() + MILLIS,
                        id,
                        attempt)
                == 1;
    }

    public void require(Sql sql) {
        if (!renew(sql)) {
            throw jobs.noSuch();
        }
    }

    /** Does nothing if it is lost. */
    public void end(Sql sql, String state, @Nullable String problem) {
        if (renew(sql)) {
            sql.update(jobs.sql("UPDATE {job} SET state = ?, problem = ? WHERE id = ?"), state, problem, id);
        }
    }
}
