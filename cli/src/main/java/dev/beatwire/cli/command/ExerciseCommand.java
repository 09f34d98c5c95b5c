package dev.beatwire.cli.command;

import dev.beatwire.analysis.exercise.ExerciseStudy;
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
        name = "exercise",
        description = {
            "The heart's recovery after a load, with the ST loop and the Ruffier and orthostatic indices.",
            "A mark that is left out is taken from the patient's button, or found from the heart rate."
        },
        footer = {
            "  beatwire study exercise stdb/301.hea --out results",
            "  beatwire study exercise test.edf --load-start 120 --load-end 0:02:45 --out results"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ExerciseCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    @Mixin
    StudyFiles files;

    @Option(
            names = "--load-start",
            paramLabel = "TIME",
            converter = HrvOptions.Seconds.class,
            description = "When the load began: seconds, or h:mm:ss, from the file's start.")
    @Nullable
    Double loadStart;

    @Option(
            names = "--load-end",
            paramLabel = "TIME",
            converter = HrvOptions.Seconds.class,
            description = "When it ended.")
    @Nullable
    Double loadEnd;

    @Option(
            names = "--stand",
            paramLabel = "TIME",
            converter = HrvOptions.Seconds.class,
            description = "When the patient stood up from lying, for the orthostatic index.")
    @Nullable
    Double stand;

    @Override
    public Integer call() {
        ExerciseStudy study;
        try {
            study = new ExerciseStudy(optional(loadStart), optional(loadEnd), optional(stand), List.of());
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command.commandLine(), e.getMessage(), e);
        }
        return files.run(command, study);
    }

    private static OptionalDouble optional(@Nullable Double seconds) {
        return seconds == null ? OptionalDouble.empty() : OptionalDouble.of(seconds);
    }
}
