package dev.beatwire.cli.command;

import dev.beatwire.analysis.periodic.PeriodicStudy;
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
        name = "periodic",
        description = {
            "Study a Holter record as a chain of periodically correlated segments.",
            "Finds each segment's period and the spectral components of its covariance, with a fixed period and with"
                    + " resampled cycles."
        },
        footer = {
            "  beatwire study periodic mitdb/100.hea --out results",
            "  beatwire study periodic monday.edf --against friday.edf --out results"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PeriodicCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    @Mixin
    StudyFiles files;

    @Option(
            names = "--pf",
            paramLabel = "RATE",
            description = "The false-alarm rate of both tests, from 0.001 to 0.2. Default: 0.01.")
    double pf = PeriodicStudy.DEFAULT.pf();

    @Option(
            names = "--segment",
            paramLabel = "N",
            description = "The segment to show in detail, from 1. Default: the one with the median F.")
    @Nullable
    Integer segment;

    @Option(names = "--seed", paramLabel = "N", description = "For the surrogates. Default: 1.")
    long seed = PeriodicStudy.DEFAULT.seed();

    @Option(
            names = "--against",
            paramLabel = "FILE",
            description = "Another day's recording, to show beside each FILE. It is read with the same options.")
    @Nullable
    Path against;

    @Override
    public Integer call() throws IOException {
        PeriodicStudy study;
        try {
            study = new PeriodicStudy(pf, segment, seed, null);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command.commandLine(), "--" + e.getMessage(), e);
        }
        return files.run(command, against == null ? study : study.beside(files.against(command, against)));
    }
}
