package dev.beatwire.center.upload;

import dev.beatwire.analysis.files.Analysis;
import dev.beatwire.analysis.files.Request;
import dev.beatwire.center.job.Lease;
import dev.beatwire.center.job.Scratch;
import dev.beatwire.center.job.StoredFile;
import dev.beatwire.center.job.Worker;
import dev.beatwire.center.store.Database;
import dev.beatwire.formats.signal.BadInputException;
import java.io.IOException;
import java.nio.file.Path;

/** Makes the full analysis of an upload. */
public record Analyst(Database database) implements Worker.Work {
    @Override
    public void run(Lease lease, Runnable stopIfLost) throws IOException {
        try (Scratch scratch = new Scratch();
                UploadedRecording recording = UploadedRecording.open(database, lease.id())) {
            // The report is titled after its folder.
            Path folder = scratch.resolve("Upload " + lease.id());
            try {
                new Analysis(recording.path(), recording, Request.usual(), share -> stopIfLost.run()).write(folder);
            } catch (BadInputException e) {
                throw recording.refusal(e);
            }
            for (String name : Analysis.FILES) {
                StoredFile.store(database, lease, name, folder.resolve(name));
            }
        }
    }
}
