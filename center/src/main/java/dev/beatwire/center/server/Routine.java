package dev.beatwire.center.server;

import dev.beatwire.center.access.Credentials;
import dev.beatwire.center.alert.Alerts;
import dev.beatwire.center.alert.Webhook;
import dev.beatwire.center.chart.Digests;
import dev.beatwire.center.chart.StripRequests;
import dev.beatwire.center.job.Jobs;
import dev.beatwire.center.job.Worker;
import dev.beatwire.center.store.Database;
import dev.beatwire.center.study.Examiner;
import dev.beatwire.center.upload.Analyst;
import dev.beatwire.transport.mqtt.FeedSubscriber;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** The chores, and how often each is done. */
final class Routine {
    /** After a start or an outage here, a recorder may take two minutes to send again, and is not to blame for that. */
    private static final long DEAF_MILLIS = 150_000;

    private static final int BACKLOG = 100;

    private final Database database;
    private final FeedSubscriber link;
    private final CenterConfig config;
    private long hearingSinceMs = System.currentTimeMillis();

    private Routine(Database database, FeedSubscriber link, CenterConfig config) {
        this.database = database;
        this.link = link;
        this.config = config;
    }

    static Chores start(Database database, FeedSubscriber link, CenterConfig config) {
        Routine routine = new Routine(database, link, config);
        Chores chores = new Chores();
        // A backlog goes first; a reader makes the digests that it needs.
        chores.repeat("digesting", Duration.ofSeconds(1), () -> link.waiting() < BACKLOG && Digests.makeDue(database));
        chores.repeat("asking for strips", Duration.ofMillis(500), routine::askForStrips);
        chores.repeat("listening for silence", Duration.ofSeconds(5), routine::noticeSilence);
        chores.repeat("retention", Duration.ofHours(1), routine::sweep);
        runJobs(database, chores);
        if (config.webhook() != null) {
            Webhook webhook = new Webhook(database, config.webhook());
            chores.repeat("the webhook", Duration.ofMillis(250), () -> webhook.deliver(System.currentTimeMillis()));
        }
        return chores;
    }

    private static void runJobs(Database database, Chores chores) {
        Map.of(
                        "uploads", new Worker(database, Jobs.UPLOAD, new Analyst(database)),
                        "studies", new Worker(database, Jobs.STUDY, new Examiner(database)))
                .forEach((name, worker) -> {
                    chores.repeat(
                            "working on " + name,
                            Duration.ofMillis(500),
                            () -> worker.runNext(System.currentTimeMillis()));
                    chores.repeat("holding " + name, Worker.RENEWAL, () -> {
                        worker.renewLease();
                        return false;
                    });
                });
        chores.repeat("sweeping jobs", Duration.ofMinutes(1), () -> {
            Jobs.sweep(database, System.currentTimeMillis());
            return false;
        });
    }

    private boolean askForStrips() {
        try {
            for (StripRequests.Due due : link.isConnected()
                    ? StripRequests.takeDue(database, System.currentTimeMillis())
                    : List.<StripRequests.Due>of()) {
                link.send(due.recorderId(), due.command());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return false;
    }

    private boolean noticeSilence() {
        long now = System.currentTimeMillis();
        hearingSinceMs = link.isFailing() ? now : hearingSinceMs;
        if (now - hearingSinceMs > DEAF_MILLIS) {
            Alerts.raiseSilences(database, config.webhook() != null, now);
        }
        return false;
    }

    private boolean sweep() {
        long now = System.currentTimeMillis();
        database.change(sql -> Credentials.sweep(sql, now));
        config.retention().apply(database, now);
        return false;
    }
}
