package dev.beatwire.cli.command;

import dev.beatwire.analysis.cyclic.CyclicStudy;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "cyclic",
        description =
                "The mean and variance cycles of the ECG, and of signals recorded with it, on its rhythm function.",
        footer = {
            "  beatwire study cyclic mitdb/100.hea --out results",
            "  beatwire study cyclic bidmc01.hea --channel II --with PLETH --out results",
            "  beatwire study cyclic holter.edf --from 2:00:00 --to 2:10:00 --out results"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CyclicCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    @Mixin
    StudyFiles files;

    @Option(
            names = "--with",
            paramLabel = "NAME|INDEX",
            description =
                    "Another channel; give it up to five times. Default: each that is no ECG, or else the next lead.")
    List<String> others = new ArrayList<>();

    @Mixin
    SpanOptions span;

    @Option(
            names = "--phase",
            paramLabel = "MS",
            description = "Draw the distribution functions so long after R. Default: where each mean cycle peaks.")
    @Nullable
    Double phaseMillis;

    @Override
    public Integer call() {
        CyclicStudy study;
        try {
            study = new CyclicStudy(
                    span.period(),
                    others,
                    phaseMillis == null ? OptionalDouble.empty() : OptionalDouble.of(phaseMillis));
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command.commandLine(), e.getMessage(), e);
        }
        return files.run(command, study);
    }
}
