package dev.beatwire.cli.command;

import dev.beatwire.analysis.recording.Findings;
import dev.beatwire.analysis.recording.FindingsFiles;
import dev.beatwire.formats.recording.Recordings;
import dev.beatwire.formats.signal.BadInputException;
import dev.beatwire.formats.signal.Signal;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
            "Find the beats and heart rate variability of recordings.",
            "Writes beats.csv, hrv.csv and summary.json into DIR/<name>/."
        },
        footer = {
            "  beatwire analyze mitdb/100.hea --out results",
            "  beatwire analyze mitdb/*.hea --channel 1 --mains 60 --out results"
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

    @Override
    public Integer call() throws IOException {
        PrintWriter err = command.commandLine().getErr();
        Map<String, Path> firstOfName = new HashMap<>();
        for (Path file : files) {
            Recordings.nameOf(file).ifPresent(name -> firstOfName.putIfAbsent(name, file));
        }
        return EachFile.run(files.stream().distinct().toList(), err, file -> {
            try (Signal signal = Recordings.open(file, input.channel)) {
                String name = Recordings.nameOf(file).orElseThrow();
                if (!file.equals(firstOfName.get(name))) {
                    throw new BadInputException(
                            file,
                            "would overwrite the results of " + firstOfName.get(name) + "; give it another --out");
                }
                Findings findings = Findings.of(signal, input.mains);
                FindingsFiles.write(findings, out.resolve(name));
                findings.warnings().forEach(warning -> err.println("beatwire: " + warning + "; analysed that far"));
                if (findings.warnings().isEmpty()) {
                    err.println(out.resolve(name) + ": " + findings.beats().size() + " beats");
                }
            }
        });
    }
}
