package dev.beatwire.center.ingest;

import dev.beatwire.center.alert.Alerts;
import dev.beatwire.center.api.TimeSpan;
import dev.beatwire.center.feed.ButtonStrip;
import dev.beatwire.center.feed.HeartRate;
import dev.beatwire.center.feed.Messages;
import dev.beatwire.center.patient.Parts;
import dev.beatwire.center.store.Sql;
import dev.beatwire.transport.wire.FeedMessage;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A message that has just been stored: its episodes, the alerts that it raises, and what it says of the patient now. */
record Arrived(
        Sql sql,
        StoredRecording recording,
        List<Parts.Owner> owners,
        FeedMessage message,
        boolean hasWebhook,
        long nowMs) {
    /** So that a rate that hovers at a limit raises one alert. */
    private static final int HYSTERESIS_BPM = 5;

    /** Takes how far its recording had come before it. */
    void tell(Vitals vitals, long formerEndMs) {
        boolean newest = message.isOfTheFeed()
                && (message.endMillis() > formerEndMs || (message.last() && message.endMillis() == formerEndMs));
        boolean afterHole = newest && message.startMillis() > formerEndMs;
        if (afterHole) {
            endUrgentEpisodes(formerEndMs);
        }
        message.episodes().forEach(this::note);
        message.strip().filter(strip -> strip.reason().equals("button")).ifPresent(this::notePress);
        Parts.Owner wearer = owners.get(owners.size() - 1);
        boolean current = newest && message.endMillis() > wearer.fromMs() && vitals.follows(sql, recording, wearer);
        if (message.isOfTheFeed() && !message.states().isEmpty()) {
            List<FeedMessage> recent = message.endMillis() - message.startMillis() >= HeartRate.AVERAGED_MILLIS
                    ? List.of(message)
                    : Messages.feed(
                            sql, recording.id(), message.endMillis() - HeartRate.AVERAGED_MILLIS, message.endMillis());
            String beyond = checkRate(recent, current ? vitals.rateAlert() : null);
            if (current) {
                vitals.take(recording, recent, wearer.fromMs(), beyond);
            }
        }
        if (current) {
            vitals.noteProgress(recording, message, nowMs);
        }
        vitals.noteRhythm(
                sql,
                recording,
                wearer.fromMs(),
                afterHole || !message.episodes().isEmpty());
    }

    /** A full spool keeps their starts and drops their ends, and a pause must not last for days. A true end that comes later stands. */
    private void endUrgentEpisodes(long lastKnownMs) {
        Alerts.URGENT.forEach(
                kind -> sql.update("""
                UPDATE episode SET end_ms = CASE WHEN start_ms > ? THEN start_ms ELSE ? END
                WHERE recording_id = ? AND end_ms IS NULL AND kind = ? AND start_ms < ?""", lastKnownMs, lastKnownMs, recording.id(), kind, message.startMillis()));
    }

    /** The first piece of a press's strip to come makes its episode, and the others widen it, but never across a move. */
    private void notePress(FeedMessage.Strip piece) {
        long startMs = Messages.startMillis(piece);
        long endMs = Messages.endMillis(piece);
        Parts.Owner owner = Parts.at(owners, startMs);
        TimeSpan around = ButtonStrip.around(piece);
        Optional<TimeSpan> begun = sql
                .list(
                        TimeSpan.class,
                        """
                SELECT start_ms AS from_ms, end_ms AS to_ms FROM episode
                WHERE recording_id = ? AND kind = 'button' AND start_ms >= ? AND start_ms < ? AND end_ms IS NOT NULL ORDER BY start_ms""",
                        recording.id(),
                        Math.max(owner.fromMs(), around.fromMs()),
                        Math.min(owner.toMs(), around.toMs()))
                .stream()
                // One that starts with the piece is never passed over, since no second one may start there.
                .filter(known -> ButtonStrip.belongs(piece, known) || known.fromMs() == startMs)
                .sorted(Comparator.comparing(known -> known.fromMs() != startMs))
                .findFirst();
        begun.ifPresentOrElse(
                known -> sql.update(
                        "UPDATE episode SET start_ms = ?, end_ms = ? WHERE recording_id = ? AND kind = 'button' AND start_ms = ?",
                        Math.min(known.fromMs(), startMs),
                        Math.max(known.toMs(), endMs),
                        recording.id(),
                        known.fromMs()),
                () -> note(new FeedMessage.EpisodeNews("button", startMs, endMs)));
    }

    private void note(FeedMessage.EpisodeNews news) {
        Parts.Owner owner = Parts.at(owners, news.startMs());
        if (owner.erased()) {
            return;
        }
        Optional<Long> added = sql.first(
                Long.class,
                "INSERT INTO episode (recording_id, kind, start_ms, end_ms) VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING RETURNING id",
                recording.id(),
                news.kind(),
                news.startMs(),
                news.endMs());
        if (added.isEmpty() && news.endMs() != null) {
            sql.update(
                    "UPDATE episode SET end_ms = ? WHERE recording_id = ? AND start_ms = ? AND kind = ? AND (end_ms IS NULL OR end_ms < ?)",
                    news.endMs(),
                    recording.id(),
                    news.startMs(),
                    news.kind(),
                    news.endMs());
        }
        if (added.isPresent() && owner.limits().episodes().contains(news.kind())) {
            raise(owner, news.kind(), news.startMs(), null, added.get());
        }
    }

    /** Raises an alert wherever the rate crosses a limit, and returns the limit that it ends beyond. */
    private @Nullable String checkRate(List<FeedMessage> recent, @Nullable String before) {
        String beyond = before;
        for (Map.Entry<Long, Long> rate : HeartRate.sustained(recent).entrySet()) {
            Parts.Owner owner = Parts.at(owners, rate.getKey() - HeartRate.AVERAGED_MILLIS);
            int high = owner.limits().highBpm() - ("rate_high".equals(beyond) ? HYSTERESIS_BPM : 0);
            int low = owner.limits().lowBpm() + ("rate_low".equals(beyond) ? HYSTERESIS_BPM : 0);
            String now = rate.getValue() > high ? "rate_high" : rate.getValue() < low ? "rate_low" : null;
            if (now != null && !now.equals(beyond) && !owner.erased()) {
                raise(owner, now, rate.getKey(), rate.getValue(), null);
            }
            beyond = now;
        }
        return beyond;
    }

    private void raise(Parts.Owner owner, String kind, long timeMs, @Nullable Long bpm, @Nullable Long episode) {
        Alerts.raise(
                sql,
                new Alerts.Event(
                        recording.recorderId(), owner.patientId(), kind, recording.startUtcMs() + timeMs, bpm, episode),
                hasWebhook,
                nowMs);
    }
}
