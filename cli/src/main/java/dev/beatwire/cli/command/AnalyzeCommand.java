package dev.beatwire.cli.command;

import dev.beatwire.analysis.recording.Findings;
import dev.beatwire.analysis.recording.FindingsFiles;
import dev.beatwire.analysis.recording.Settings;
import dev.beatwire.formats.recording.Recordings;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "analyze",
        description = {
            "Find the beats, waves, episodes and heart rate variability of recordings.",
            "Writes beats.csv, episodes.csv, quality.csv, hrv.csv and summary.json into DIR/<name>/."
        },
        footer = {
            "  beatwire analyze mitdb/100.hea --out results",
            "  beatwire analyze mitdb/*.hea --channel 1 --mains 60 --out results",
            "  beatwire analyze night.txt --rr --limit brady_bpm=40 --out results"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class AnalyzeCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "A WFDB record: its .hea, or its name alone.")
    List<Path> files;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the results.")
    Path out;

    @Mixin
    InputOptions input;

    @Option(names = "--rr", description = "Each FILE is a list of RR intervals, in seconds or milliseconds.")
    boolean rrLists;

    @Mixin
    LimitOptions limits;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = command.commandLine().getErr();
        Settings settings = new Settings(input.channel, input.mains, limits.get(command));
        Outputs outputs = new Outputs(files, rrLists ? Outputs::nameOfPlainFile : Recordings::nameOf);
        return EachFile.run(files, err, file -> {
            Findings findings =
                    rrLists ? Findings.ofRrList(file, settings.limits()) : Findings.ofRecording(file, settings);
            String name = outputs.nameOf(file);
            FindingsFiles.write(findings, out.resolve(name));
            findings.warnings().forEach(warning -> err.println("beatwire: " + warning + "; analysed the rest"));
            if (findings.warnings().isEmpty()) {
                err.println(out.resolve(name) + ": " + findings.beats().size() + " beats");
            }
        });
    }
}
