package dev.beatwire.cli.command;

import dev.beatwire.analysis.study.Outcome;
import dev.beatwire.analysis.study.Study;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.formats.recording.RawFolders;
import dev.beatwire.formats.recording.Recordings;
import dev.beatwire.formats.signal.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files that a study reads and where it writes. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class StudyFiles {
    /** Of the whole job, for the progress bar. */
    private static final double SHARE_OF_FINDING_BEATS = 0.4;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "A recording: WFDB, EDF, BDF, ISHNE or text; or a recorder's raw folder.")
    List<Path> files;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the results.")
    Path out;

    @Mixin
    InputOptions input;

    /** Returns the exit code, which is 0 also where the answer is a reason. */
    int run(CommandSpec command, Study study) {
        return run(command, study, (name, outcome) -> {});
    }

    /** Also hands on each outcome with the name of its folder, from any thread. */
    int run(CommandSpec command, Study study, BiConsumer<String, Outcome> written) {
        List<Path> recordings =
                files.stream().flatMap(file -> RawFolders.expand(file).stream()).toList();
        Outputs outputs = new Outputs(recordings, Recordings::nameOf);
        return EachFile.run("Studying", recordings, command.commandLine().getErr(), (file, progress) -> {
            Subject subject = input.subject(file, share -> progress.at(file, SHARE_OF_FINDING_BEATS * share));
            Outcome outcome = study.of(
                    subject, share -> progress.at(file, SHARE_OF_FINDING_BEATS + (1 - SHARE_OF_FINDING_BEATS) * share));
            Path page = outcome.write(out.resolve(outputs.nameOf(file)));
            written.accept(outputs.nameOf(file), outcome);
            subject.remarks().forEach(remark -> progress.say("beatwire: " + file + ": " + remark));
            progress.say(file + ": "
                    + outcome.absentReason()
                            .map(reason -> "no result: " + reason + "; ")
                            .orElse("")
                    + page);
        });
    }

    /** The one recording that each file is set beside. */
    Subject against(CommandSpec command, Path path) throws IOException {
        List<Path> recordings = RawFolders.expand(path);
        if (recordings.size() != 1) {
            throw new BadInputException(path, "holds " + recordings.size() + " recordings, and --against takes one");
        }
        Path file = recordings.get(0);
        try (Progress progress =
                new Progress("Reading", 1, command.commandLine().getErr())) {
            Subject subject = input.subject(file, share -> progress.at(file, share));
            subject.remarks().forEach(remark -> progress.say("beatwire: " + file + ": " + remark));
            return subject;
        }
    }
}
