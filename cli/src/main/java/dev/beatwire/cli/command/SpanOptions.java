package dev.beatwire.cli.command;

import dev.beatwire.analysis.holter.Period;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The part of each recording that a study takes. */
final class SpanOptions {
    @Option(
            names = "--from",
            paramLabel = "TIME",
            converter = HrvOptions.Seconds.class,
            description = "Start here: seconds, or h:mm:ss, from the file's start.")
    double from;

    @Option(names = "--to", paramLabel = "TIME", converter = HrvOptions.Seconds.class, description = "And end here.")
    double to = Double.MAX_VALUE;

    /** Null for all of it. */
    @Nullable
    Period period() {
        return from == 0 && to == Double.MAX_VALUE ? null : new Period(from, to);
    }
}
