package dev.beatwire.cli.command;

import dev.beatwire.formats.wfdb.WfdbAnnotations;
import dev.beatwire.hal.patient.ExerciseBout;
import dev.beatwire.hal.patient.Rhythm;
import dev.beatwire.hal.patient.Scenario;
import dev.beatwire.hal.patient.SixSegmentDay;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options of the simulator's exercise test and six-segment day. */
final class StoryOptions {
    /** What follows the recovery where no length is given. */
    private static final double FINAL_REST_SECONDS = 160;

    @Option(names = "--rest", paramLabel = "S", description = "Exercise: seconds before the load.")
    double restSeconds = ExerciseBout.DEFAULT.restSeconds();

    @Option(names = "--load", paramLabel = "S", description = "Exercise: seconds of load.")
    double loadSeconds = ExerciseBout.DEFAULT.loadSeconds();

    @Option(names = "--recovery", paramLabel = "S", description = "Exercise: seconds from its end back to rest.")
    double recoverySeconds = ExerciseBout.DEFAULT.recoverySeconds();

    @Option(names = "--depth", paramLabel = "SHARE", description = "Exercise: by how much RR shortens.")
    double depth = ExerciseBout.DEFAULT.depth();

    @Option(
            names = "--variability",
            paramLabel = "X",
            showDefaultValue = Visibility.NEVER,
            description = "Of RR, against a resting adult's. Default: 1 in exercise, 0.2 in six-segment-day.")
    @Nullable
    Double variability;

    /** Of the options that shape a rhythm, those that the scenario has no use for. */
    static List<String> foreignTo(Scenario scenario) {
        List<String> own = switch (scenario) {
            case RESTING -> List.of("--rhythm", "--bpm", "--ectopic-pct");
            case EXERCISE ->
                List.of("--bpm", "--ectopic-pct", "--rest", "--load", "--recovery", "--depth", "--variability");
            case SIX_SEGMENT_DAY -> List.of("--variability");
            default -> List.of();
        };
        return Stream.of(
                        "--rhythm",
                        "--bpm",
                        "--ectopic-pct",
                        "--rest",
                        "--load",
                        "--recovery",
                        "--depth",
                        "--variability")
                .filter(option -> !own.contains(option))
                .toList();
    }

    Rhythm exercise(CommandSpec command, double restingBpm, double ectopicShare) {
        Failures.requireWithin(command, "--rest", restSeconds, 0, 86_400);
        Failures.requireWithin(command, "--load", loadSeconds, 10, 3600);
        Failures.requireWithin(
                command, "--recovery", recoverySeconds, Math.max(10, Math.ceil(loadSeconds / 20)), 20 * loadSeconds);
        Failures.requireWithin(command, "--depth", depth, 0, Math.floor(100 - restingBpm / 2.5) / 100);
        return bout().rhythm(restingBpm, variability(command, 1), ectopicShare, 0);
    }

    Rhythm day(CommandSpec command, double seconds) {
        return new SixSegmentDay(seconds, variability(command, SixSegmentDay.USUAL_VARIABILITY), 0);
    }

    double exerciseSeconds() {
        return bout().recoveredSeconds() + FINAL_REST_SECONDS;
    }

    /** Writes the true times beside the record, and returns them in words. */
    String writeTruth(Path header) throws IOException {
        Object[] times = {restSeconds, bout().loadEndSeconds(), recoverySeconds};
        Files.writeString(
                WfdbAnnotations.fileOf(header, "load.csv"),
                String.format(Locale.ROOT, "load_start_s,load_end_s,recovery_s\n%.1f,%.1f,%.1f\n", times));
        return String.format(Locale.ROOT, "load from %.1f to %.1f s, true recovery %.1f s", times);
    }

    private ExerciseBout bout() {
        return new ExerciseBout(restSeconds, loadSeconds, recoverySeconds, depth);
    }

    private double variability(CommandSpec command, double usual) {
        double factor = variability == null ? usual : variability;
        Failures.requireWithin(command, "--variability", factor, 0, 4);
        return factor;
    }
}
