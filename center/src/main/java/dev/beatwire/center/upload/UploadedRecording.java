package dev.beatwire.center.upload;

import dev.beatwire.center.api.Refusal;
import dev.beatwire.center.job.Jobs;
import dev.beatwire.center.job.Scratch;
import dev.beatwire.center.job.StoredFile;
import dev.beatwire.center.store.Database;
import dev.beatwire.formats.edf.JoinedRecording;
import dev.beatwire.formats.edf.RecorderFile;
import dev.beatwire.formats.recording.Recordings;
import dev.beatwire.formats.signal.Annotation;
import dev.beatwire.formats.signal.BadInputException;
import dev.beatwire.formats.signal.ChannelInfo;
import dev.beatwire.formats.signal.ForwardingSignal;
import dev.beatwire.formats.signal.Recording;
import dev.beatwire.formats.signal.Signal;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A stored upload as one recording, to analyse or study. It is a temporary copy, which closing deletes. */
public final class UploadedRecording implements Recording, Closeable {
    /** How the remark on the times of day begins. */
    public static final String CLOCK_REMARK = "times of day are UTC";

    private record Row(@Nullable Long startMs, String remarks) {}

    private final Scratch scratch;
    private final List<SentFile> files;
    private final Recording recording;
    private final Row row;

    private UploadedRecording(Scratch scratch, List<SentFile> files, Row row) throws IOException {
        this.scratch = scratch;
        this.files = files;
        this.row = row;
        try {
            recording = read(files);
        } catch (BadInputException e) {
            throw refusal(e);
        }
    }

    /** The caller has checked whose upload it is. */
    public static UploadedRecording open(Database database, long upload) throws IOException {
        Row row = database.read(
                        sql -> sql.first(Row.class, "SELECT * FROM upload WHERE id = ? AND " + Jobs.LISTED, upload))
                .orElseThrow(() -> Refusal.noSuch("upload"));
        Scratch scratch = new Scratch();
        try {
            List<SentFile> files = new ArrayList<>();
            for (StoredFile stored : database.read(sql -> StoredFile.inputs(sql, Jobs.UPLOAD, upload))) {
                files.add(new SentFile(stored.name(), stored.copyTo(database, scratch.newFile())));
            }
            return new UploadedRecording(scratch, files, row);
        } catch (IOException | RuntimeException e) {
            scratch.close();
            throw e;
        }
    }

    /** A recorder's raw files, or one EDF or BDF file from elsewhere. */
    static Recording read(List<SentFile> files) throws IOException {
        List<RecorderFile> raw = new ArrayList<>();
        for (SentFile file : files) {
            Recording recording = Recordings.readEdf(file.path());
            if (RecorderFile.isOne(recording)) {
                raw.add(new RecorderFile(file.path()));
            } else if (files.size() == 1) {
                return recording;
            } else {
                throw new BadInputException(file.path(), "is not a recorder's raw file, so upload it by itself");
            }
        }
        return new JoinedRecording(raw);
    }

    /** Stands for it in a reader's messages. */
    public Path path() {
        return files.get(0).path();
    }

    /** A reader's complaint, in the user's names. */
    public Refusal refusal(BadInputException complaint) {
        return Refusal.bad(SentFile.reworded(complaint.getMessage(), files) + ".");
    }

    @Override
    public String format() {
        return recording.format();
    }

    @Override
    public Optional<LocalDateTime> start() {
        return Optional.ofNullable(row.startMs)
                .map(millis -> LocalDateTime.ofInstant(Instant.ofEpochMilli(millis), ZoneOffset.UTC))
                .or(recording::start);
    }

    @Override
    public List<ChannelInfo> channels() {
        return recording.channels();
    }

    @Override
    public List<Annotation> annotations() throws IOException {
        return recording.annotations();
    }

    @Override
    public List<String> assumptions(int channel) {
        return Stream.concat(row.remarks.lines(), reworded(recording.assumptions(channel)).stream())
                .toList();
    }

    @Override
    public Signal open(int channel) throws IOException {
        return new ForwardingSignal(recording.open(channel)) {
            @Override
            public List<String> warnings() {
                return reworded(super.warnings());
            }
        };
    }

    private List<String> reworded(List<String> lines) {
        return lines.stream().map(line -> SentFile.reworded(line, files)).toList();
    }

    @Override
    public void close() throws IOException {
        scratch.close();
    }
}
