package dev.beatwire.cli.command;

import dev.beatwire.analysis.study.Spans;
import dev.beatwire.analysis.variability.VariabilityStudy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "variability",
        description =
                "How the amplitude and time of P, Q, R, S and T vary from beat to beat, with tests of stationarity and normality.",
        footer = {
            "  beatwire study variability mitdb/100.hea --to 0:05:00 --out results",
            "  beatwire study variability monday.edf --against friday.edf --out results"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class VariabilityCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    @Mixin
    StudyFiles files;

    @Mixin
    SpanOptions span;

    @Option(
            names = "--against",
            paramLabel = "FILE",
            description =
                    "Another recording, to compare each FILE with. It is read whole, with the same input options.")
    @Nullable
    Path against;

    @Override
    public Integer call() throws IOException {
        try {
            Spans.check(span.period());
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command.commandLine(), e.getMessage(), e);
        }
        return files.run(
                command, new VariabilityStudy(span.period(), against == null ? null : files.against(command, against)));
    }
}
