package dev.beatwire.center.study;

import dev.beatwire.analysis.study.Subject;
import dev.beatwire.center.api.Refusal;
import dev.beatwire.center.store.Database;
import dev.beatwire.center.upload.UploadedRecording;
import dev.beatwire.formats.signal.BadInputException;
import dev.beatwire.formats.signal.Recording;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;

/** Opens a study's sources and finds their beats. Closing deletes the temporary copies of uploads. */
final class Subjects implements Closeable {
    private static final DateTimeFormatter UTC = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private final Database database;
    private final long patient;
    private final Order order;
    private final List<UploadedRecording> uploads = new ArrayList<>();

    Subjects(Database database, long patient, Order order) {
        this.database = database;
        this.patient = patient;
        this.order = order;
    }

    /** Its name is no user's text, since a file that is passed on must not tell whose it is. */
    Subject open(Source source, DoubleConsumer progress) throws IOException {
        if (source.upload() != null) {
            UploadedRecording upload = UploadedRecording.open(database, source.upload());
            uploads.add(upload);
            return Subject.of(
                    upload.path(), "Upload " + source.upload(), upload, order.channel(), order.mainsHz(), progress);
        }
        Recording span = FetchedRecording.of(database, patient, source.span());
        String name = UTC.format(Instant.ofEpochMilli(source.span().fromMs()));
        return Subject.of(Path.of("The span"), name, span, null, order.mainsHz(), progress);
    }

    /** A reader's complaint, in the user's names. */
    Refusal refusal(BadInputException complaint) {
        return uploads.stream()
                .filter(upload -> String.valueOf(complaint.getMessage())
                        .contains(String.valueOf(upload.path().getParent())))
                .findFirst()
                .map(upload -> upload.refusal(complaint))
                .orElseGet(() -> Refusal.bad(complaint.getMessage() + "."));
    }

    @Override
    public void close() throws IOException {
        for (UploadedRecording upload : uploads) {
            upload.close();
        }
    }
}
