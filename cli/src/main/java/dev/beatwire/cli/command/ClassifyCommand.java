package dev.beatwire.cli.command;

import dev.beatwire.analysis.classes.ClassStudy;
import dev.beatwire.analysis.classes.ClassTable;
import dev.beatwire.analysis.classes.ModelFile;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "classify",
        description =
                "Give each record one of four classes, with its probability and explanation: decision support, not a diagnosis.",
        footer = {
            "  beatwire classify chapman/*.hea --out results",
            "  beatwire classify day.edf --model ward.json --out results"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ClassifyCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    @Mixin
    StudyFiles files;

    @Option(
            names = "--model",
            paramLabel = "MODEL",
            description = "A file that train wrote. Default: the model that comes with Beatwire.")
    @Nullable
    Path model;

    @Override
    public Integer call() throws IOException {
        Study study = model == null ? ClassStudy.shipped() : new ClassStudy(ModelFile.read(model));
        Path table = Files.createDirectories(files.out).resolve("classes.csv");
        Map<String, String> rows = new ConcurrentSkipListMap<>();
        int exitCode = files.run(command, study, (name, outcome) -> rows.put(name, ClassTable.row(name, outcome)));
        Files.write(
                table,
                Stream.concat(Stream.of(ClassTable.HEADER), rows.values().stream())
                        .toList());
        command.commandLine().getErr().println(Words.count(rows.size(), "record") + ": " + table);
        return exitCode;
    }
}
