package dev.beatwire.center.upload;

import dev.beatwire.center.api.Refusal;
import dev.beatwire.center.store.Database;
import dev.beatwire.formats.edf.JoinedRecording;
import dev.beatwire.formats.edf.RecorderFile;
import dev.beatwire.formats.recording.Recordings;
import dev.beatwire.formats.signal.BadInputException;
import dev.beatwire.formats.signal.Recording;
import dev.beatwire.formats.signal.Signal;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * What of a post may be stored for a patient: one recording, with nobody else's samples in it.
 *
 * @param files in time order
 * @param startMs of the first sample in UTC, if the cardiocenter knows better than the files
 */
record Accepted(List<SentFile> files, @Nullable Long startMs, List<String> remarks) {
    private static final Duration LONGEST = Duration.ofDays(15);

    /** Others' samples are overwritten in the files, so that erasing those patients leaves none behind here. */
    static Accepted of(Database database, long patient, List<SentFile> sent) throws IOException {
        try {
            Recording recording = UploadedRecording.read(sent);
            Accepted accepted = new Accepted(sent, null, List.of());
            if (recording instanceof JoinedRecording joined) {
                OptionalInt number = recordingOf(sent);
                accepted = cut(sent, joined, database.read(sql -> Ownership.of(sql, patient, joined, number)));
            }
            requireAnalysable(sent.get(0).path(), recording);
            return accepted;
        } catch (BadInputException e) {
            throw Refusal.bad(SentFile.reworded(e.getMessage(), sent) + ".");
        }
    }

    private static OptionalInt recordingOf(List<SentFile> sent) {
        OptionalInt first = RecorderFile.recordingOf(sent.get(0).name());
        for (SentFile file : sent) {
            OptionalInt number = RecorderFile.recordingOf(file.name());
            Refusal.require(
                    number.isPresent() || sent.size() == 1,
                    file.name() + ": has been renamed, and only a raw file's original name tells its recording.");
            Refusal.require(
                    number.equals(first),
                    sent.get(0).name() + " and " + file.name()
                            + " are of different recordings. Upload one at a time: the files with the same number after _r.");
        }
        return first;
    }

    private static Accepted cut(List<SentFile> sent, JoinedRecording joined, Ownership ownership) throws IOException {
        List<RecorderFile> kept = new ArrayList<>();
        int erased = 0;
        for (RecorderFile file : joined.files()) {
            int seconds = file.keepOnly(ownership::covers);
            erased += seconds;
            if (seconds < file.records()) {
                kept.add(file);
            }
        }
        String basis = ownership.byBoardClock() ? ", going by its own clock" : "";
        Refusal.require(
                !kept.isEmpty(), "The files were recorded while the recorder was not this patient's" + basis + ".");
        List<String> remarks = new ArrayList<>();
        if (erased > 0) {
            remarks.add(String.format(
                    Locale.ROOT,
                    "%,d s were left out, and not stored: the recorder was not this patient's then%s",
                    erased,
                    basis));
        } else if (ownership.byBoardClock()) {
            remarks.add("the recorder has not always been this patient's; only its own clock says that it was then");
        }
        Long originMs = ownership.originMs();
        if (originMs != null || joined.origin().isPresent()) {
            remarks.add(UploadedRecording.CLOCK_REMARK + (originMs == null ? ", by the recorder's own clock" : ""));
        }
        return new Accepted(
                kept.stream()
                        .flatMap(file ->
                                sent.stream().filter(named -> named.path().equals(file.path())))
                        .toList(),
                originMs == null
                        ? null
                        : originMs + Math.round(1000 * kept.get(0).fromSeconds()),
                remarks);
    }

    private static void requireAnalysable(Path file, Recording recording) throws IOException {
        try (Signal ecg = Recordings.openEcg(file, recording, Recordings.ecgChannel(file, recording, null))) {
            if (ecg.skip(Long.MAX_VALUE) / ecg.rateHz() > LONGEST.toSeconds()) {
                throw new Refusal(Refusal.Cause.SPAN_TOO_LONG, "An upload may span at most 15 days.");
            }
        }
    }
}
