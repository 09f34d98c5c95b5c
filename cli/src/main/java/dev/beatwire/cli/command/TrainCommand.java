package dev.beatwire.cli.command;

import dev.beatwire.analysis.classes.Model;
import dev.beatwire.analysis.classes.ModelFile;
import dev.beatwire.analysis.cycle.Unsuited;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.features.Windows;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.analysis.training.Comparison;
import dev.beatwire.analysis.training.Example;
import dev.beatwire.analysis.training.Labels;
import dev.beatwire.analysis.training.Training;
import dev.beatwire.formats.signal.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "train",
        description = "Fit a model for classify on a folder of labelled records.",
        footer = {
            "  beatwire train ward --out ward.json",
            "  beatwire train chapman --out model.json --report scores.html"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class TrainCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    @Parameters(
            paramLabel = "DIR",
            description = "Recordings, and a labels.csv with the columns record and either class or snomed_codes.")
    Path folder;

    @Option(names = "--out", required = true, paramLabel = "MODEL", description = "The model file to write.")
    Path out;

    @Option(
            names = "--report",
            paramLabel = "PAGE",
            description =
                    "Also cross-validate the model and five other learners: print their scores, and write them to this HTML file.")
    @Nullable
    Path report;

    @Option(
            names = "--credit",
            paramLabel = "TEXT",
            description = "Whose records and labels these are. The model's pages show it.")
    String credit = "";

    @Mixin
    InputOptions input;

    @Override
    public Integer call() throws IOException {
        if (credit.length() > ModelFile.LONGEST_CREDIT) {
            throw new ParameterException(
                    command.commandLine(), "--credit takes at most " + ModelFile.LONGEST_CREDIT + " characters");
        }
        List<Labels.Label> labels = Labels.read(folder);
        prepare(out);
        if (report != null) {
            if (report.toAbsolutePath().normalize().equals(out.toAbsolutePath().normalize())) {
                throw new ParameterException(command.commandLine(), "--report and --out name the same file");
            }
            prepare(report);
        }
        PrintWriter err = command.commandLine().getErr();
        Map<Path, Labels.Label> byFile = labels.stream().collect(Collectors.toMap(Labels.Label::file, label -> label));
        Map<Path, Example> measured = new ConcurrentSkipListMap<>();
        int exitCode = EachFile.run(
                "Measuring",
                labels.stream().map(Labels.Label::file).toList(),
                err,
                (file, progress) -> measured.put(file, measure(Objects.requireNonNull(byFile.get(file)), progress)));
        List<Example> examples = List.copyOf(measured.values());
        Model model = Training.fit(folder, examples, credit);
        ModelFile.write(model, out);
        int used = model.records().stream().mapToInt(Integer::intValue).sum();
        err.println("Fitted on " + Words.whole(used) + " of " + Words.count(labels.size(), "record") + ": " + out);
        if (report != null) {
            compare(examples, model, report);
        }
        return exitCode;
    }

    /** Before the long work, and so that a slip of the hand replaces no recording or label. */
    private void prepare(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file, "is a folder, where a file is to be written");
        }
        Path parent = Files.createDirectories(
                Objects.requireNonNull(file.toAbsolutePath().getParent()));
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new BadInputException(file, "not a regular file");
        }
        if (Files.exists(file)
                && Files.isSameFile(parent, folder)
                && !file.toString().matches(".*\\.(json|html|model)")) {
            throw new BadInputException(file, "lies among the records, and would be replaced; choose another name");
        }
    }

    private Example measure(Labels.Label label, Progress progress) throws IOException {
        Path file = label.file();
        Subject subject = input.subject(file, share -> progress.at(file, share / 2));
        subject.remarks().forEach(remark -> progress.say("beatwire: " + file + ": " + remark));
        try {
            return Example.of(
                    label,
                    Windows.of(subject, share -> progress.at(file, (1 + share) / 2))
                            .measured());
        } catch (Unsuited e) {
            progress.say(file + ": left out: " + e.reason());
            return Example.of(label, List.of());
        }
    }

    private void compare(List<Example> examples, Model model, Path page) throws IOException {
        Comparison comparison;
        try (Progress progress =
                new Progress("Comparing", 1, command.commandLine().getErr())) {
            comparison = Comparison.of(examples, share -> progress.at(folder, share));
        }
        command.commandLine().getOut().append(comparison.text()).flush();
        try (Writer html = Files.newBufferedWriter(page)) {
            comparison.writePage(
                    String.valueOf(folder.toAbsolutePath().normalize().getFileName()), model, html);
        }
    }
}
