package dev.beatwire.center.study;

import dev.beatwire.analysis.study.Outcome;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.center.api.Refusal;
import dev.beatwire.center.job.Lease;
import dev.beatwire.center.job.Scratch;
import dev.beatwire.center.job.StoredFile;
import dev.beatwire.center.job.Worker;
import dev.beatwire.center.store.Database;
import dev.beatwire.formats.signal.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;

/** Carries out a study, and stores its files. */
public record Examiner(Database database) implements Worker.Work {
    /** Of the whole job. */
    private static final double SHARE_OF_FINDING_BEATS = 0.4;

    private static final long MOST_RESULT_BYTES = 128L << 20;

    @Override
    public void run(Lease lease, Runnable stopIfLost) throws IOException {
        Studies.Row row = database.read(sql -> Studies.row(sql, lease.id()));
        Order order = row.order();
        Progress progress = new Progress(database, lease);
        boolean alone = order.compare().ifGiven().isEmpty();
        double firstFound = alone ? SHARE_OF_FINDING_BEATS : SHARE_OF_FINDING_BEATS / 2;
        try (Subjects subjects = new Subjects(database, row.patientId(), order)) {
            try {
                Subject subject = subjects.open(order.source(), progress.between(0, firstFound));
                Subject other = alone
                        ? null
                        : subjects.open(order.compare(), progress.between(firstFound, SHARE_OF_FINDING_BEATS));
                store(lease, order.kind(), order.study(other).of(subject, progress.between(SHARE_OF_FINDING_BEATS, 1)));
            } catch (BadInputException e) {
                throw subjects.refusal(e);
            }
        }
    }

    private void store(Lease lease, Kind kind, Outcome outcome) throws IOException {
        try (Scratch scratch = new Scratch()) {
            Path folder = scratch.resolve("results");
            outcome.write(folder);
            Set<String> names = outcome.files().keySet();
            Refusal.require(
                    names.stream()
                                    .mapToLong(name ->
                                            folder.resolve(name).toFile().length())
                                    .sum()
                            <= MOST_RESULT_BYTES,
                    "The study's files pass " + (MOST_RESULT_BYTES >> 20) + " MiB; study a shorter recording.");
            for (String name : names) {
                StoredFile.store(database, lease, name, folder.resolve(name));
            }
        }
        database.change(sql -> {
            lease.require(sql);
            sql.update(
                    "UPDATE study SET absent_reason = ?, opinion = ? WHERE id = ?",
                    outcome.absentReason().orElse(null),
                    kind == Kind.CLASS ? Opinion.of(outcome).toJson() : null,
                    lease.id());
        });
    }
}
