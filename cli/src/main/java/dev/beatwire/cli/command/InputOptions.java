package dev.beatwire.cli.command;

import dev.beatwire.dsp.condition.Mains;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of every command that reads a recording. */
final class InputOptions {
    @Option(
            names = "--channel",
            paramLabel = "NAME|INDEX",
            description = "The channel to read, by name or from 0. Default: the first ECG channel.")
    @Nullable
    String channel;

    @Option(
            names = "--mains",
            paramLabel = "50|60",
            converter = MainsConverter.class,
            description = "The mains frequency to reject. Default: both.")
    Mains mains = Mains.BOTH;

    static final class MainsConverter implements ITypeConverter<Mains> {
        @Override
        public Mains convert(String value) {
            return switch (value) {
                case "50" -> Mains.HZ_50;
                case "60" -> Mains.HZ_60;
                default -> throw new TypeConversionException("it must be 50 or 60");
            };
        }
    }
}
