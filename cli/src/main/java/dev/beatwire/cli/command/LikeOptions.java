package dev.beatwire.cli.command;

import dev.beatwire.analysis.cycle.DeepTier;
import dev.beatwire.analysis.cycle.Unsuited;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.fitted.FittedEcg;
import dev.beatwire.analysis.fitted.Mismatch;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.formats.recording.Recordings;
import dev.beatwire.formats.signal.BadInputException;
import dev.beatwire.formats.wfdb.WfdbAnnotations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The recording that {@code simulate} is fitted to. Its --rate and --mains are of what it writes, so these have other names. */
final class LikeOptions {
    private static final int LOWEST_RATE_HZ = 100;
    private static final int HIGHEST_RATE_HZ = 2000;
    private static final int GOOD_FIT_PERCENT = 10;
    /** What still applies to a fitted patient. */
    private static final Pattern FITTING = Pattern.compile("--(like.*|out|seconds|rate|seed|mains|.*-uv)");

    @Option(
            names = "--like",
            paramLabel = "FILE",
            description = "Draw normal beats with this recording's mean and variance cycles and rhythm.")
    @Nullable
    Path file;

    @Option(names = "--like-channel", paramLabel = "NAME|INDEX", description = "Its channel, as analyze's --channel.")
    @Nullable
    String channel;

    @Option(
            names = "--like-rate",
            paramLabel = "HZ",
            converter = InputOptions.RateConverter.class,
            description = "Its rate, where the file has none.")
    @Nullable
    Double rateHz;

    @Option(
            names = "--like-units",
            paramLabel = "UNIT",
            converter = InputOptions.UnitsConverter.class,
            description = "Its units, where the file has none.")
    @Nullable
    String units;

    /** Refuses the options that would have no effect. */
    boolean isChosen(CommandSpec command) {
        command.commandLine().getParseResult().matchedOptions().forEach(option -> {
            String name = option.longestName();
            if (file == null && name.startsWith("--like")) {
                throw new ParameterException(command.commandLine(), name + " goes with --like");
            }
            if (file != null && !FITTING.matcher(name).matches()) {
                throw new ParameterException(
                        command.commandLine(), "--like has the recording's own beats and rhythm; leave out " + name);
            }
        });
        return file != null;
    }

    /** @param writtenRateHz null for the recording's own, whose coarseness is part of its variance */
    FittedEcg fit(CommandSpec command, @Nullable Integer writtenRateHz, Path header) throws IOException {
        if (writtenRateHz != null) {
            Failures.requireWithin(command, "with --like, --rate", writtenRateHz, LOWEST_RATE_HZ, HIGHEST_RATE_HZ);
        }
        Path source = Objects.requireNonNull(file);
        InputOptions input = new InputOptions();
        input.channel = channel;
        input.rateHz = rateHz;
        input.units = units;
        Subject subject = input.subject(source, share -> {});
        for (Path part : Recordings.files(source)) {
            for (String extension : List.of("hea", "dat", "beats.csv")) {
                Path written = WfdbAnnotations.fileOf(header, extension);
                if (Files.exists(written) && Files.isSameFile(written, part)) {
                    throw new BadInputException(part, "--out would overwrite it; choose another name");
                }
            }
        }
        subject.remarks()
                .forEach(remark -> command.commandLine().getErr().println("beatwire: " + source + ": " + remark));
        double own = subject.recording().channels().get(subject.channel()).rateHz();
        try {
            FittedEcg.Fit fit = FittedEcg.of(
                    DeepTier.of(subject),
                    writtenRateHz == null
                            ? Math.max(LOWEST_RATE_HZ, Math.min(HIGHEST_RATE_HZ, Math.rint(own)))
                            : writtenRateHz.doubleValue(),
                    Mains.BOTH);
            command.commandLine().getErr().println("beatwire: " + source + ": " + verdict(fit.mismatch()));
            return fit.ecg();
        } catch (Unsuited e) {
            throw new BadInputException(source, "no simulator can be fitted to it: " + e.reason());
        }
    }

    private static String verdict(Mismatch mismatch) {
        boolean poor = Math.max(mismatch.meanPercent(), mismatch.variancePercent()) > GOOD_FIT_PERCENT;
        return "in a trial, the mean cycle was off by " + Words.percent(mismatch.meanPercent(), 100)
                + " and the variance cycle by " + Words.percent(mismatch.variancePercent(), 100)
                + (poor ? "; a poor fit, as where the normal beats have two shapes or artefacts" : "");
    }
}
