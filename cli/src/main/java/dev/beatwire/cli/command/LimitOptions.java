package dev.beatwire.cli.command;

import dev.beatwire.dsp.rhythm.Limit;
import dev.beatwire.dsp.rhythm.Limits;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The option that changes what counts as an episode. */
final class LimitOptions {
    @Option(
            names = "--limit",
            paramLabel = "NAME=N",
            description = "Change an episode limit, such as pause_ms=3000. See docs/rhythm.md.")
    Map<String, String> given = new LinkedHashMap<>();

    Limits get(CommandSpec command) {
        Map<String, Limit> known = new TreeMap<>();
        Arrays.stream(Limit.values()).forEach(limit -> known.put(limit.name().toLowerCase(Locale.ROOT), limit));
        Map<Limit, Integer> changed = new EnumMap<>(Limit.class);
        given.forEach((name, value) -> {
            Limit limit = known.get(name);
            if (limit == null || !value.matches("\\d{1,9}")) {
                throw new ParameterException(
                        command.commandLine(),
                        "--limit takes a whole number for one of " + String.join(", ", known.keySet()));
            }
            Failures.requireWithin(command, name, Integer.parseInt(value), limit.least(), limit.most());
            changed.put(limit, Integer.parseInt(value));
        });
        return new Limits(changed);
    }
}
