package dev.beatwire.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;

/** Does one job on many files, on every core. One bad file is reported and the rest still run. */
final class EachFile {
    interface Job {
        void run(Path file) throws IOException;
    }

    private EachFile() {}

    /** Returns the exit code. */
    static int run(List<Path> files, PrintWriter err, Job job) {
        return files.stream().distinct().toList().parallelStream()
                .mapToInt(file -> runOne(file, err, job))
                .max()
                .orElse(0);
    }

    private static int runOne(Path file, PrintWriter err, Job job) {
        try {
            job.run(file);
            return 0;
        } catch (IOException | RuntimeException e) {
            return Failures.report(e, err);
        }
    }
}
