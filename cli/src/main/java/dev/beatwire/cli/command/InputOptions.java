package dev.beatwire.cli.command;

import dev.beatwire.analysis.study.Subject;
import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.formats.recording.Recordings;
import dev.beatwire.formats.signal.Input;
import dev.beatwire.formats.signal.ReadOptions;
import dev.beatwire.formats.signal.Units;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.DoubleConsumer;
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
            names = "--rate",
            paramLabel = "HZ",
            converter = RateConverter.class,
            description = "Samples a second, where the file has no rate or a wrong one.")
    @Nullable
    Double rateHz;

    @Option(
            names = "--units",
            paramLabel = "UNIT",
            converter = UnitsConverter.class,
            description =
                    "V, mV, uV, nV, counts, or the size of one count, such as 2.93uV; for intervals, s or ms. Overrides the file.")
    @Nullable
    String units;

    @Option(
            names = "--mains",
            paramLabel = "50|60",
            converter = MainsConverter.class,
            description = "The mains frequency to reject. Default: both.")
    Mains mains = Mains.BOTH;

    ReadOptions read(boolean rr) {
        return new ReadOptions(channel, rateHz, units, rr);
    }

    /** Reads a file for a study, and finds its beats. */
    Subject subject(Path file, DoubleConsumer progress) throws IOException {
        Input input = Recordings.read(file, read(false));
        return Subject.of(file, Recordings.nameOf(file).orElse(""), input, channel, mains, progress);
    }

    static final class RateConverter implements ITypeConverter<Double> {
        @Override
        public Double convert(String value) {
            if (!value.matches("\\d{1,6}(\\.\\d+)?") || Double.parseDouble(value) < 1) {
                throw new TypeConversionException("it must be a number from 1 to 999999, such as 250 or 499.7");
            }
            return Double.valueOf(value);
        }
    }

    static final class UnitsConverter implements ITypeConverter<String> {
        @Override
        public String convert(String value) {
            if (Units.microvoltsPer(value).isEmpty() && !value.matches("m?s|counts")) {
                throw new TypeConversionException(
                        "it must be V, mV, uV, nV, counts, a size such as 2.93uV, or for intervals s or ms");
            }
            return value;
        }
    }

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
