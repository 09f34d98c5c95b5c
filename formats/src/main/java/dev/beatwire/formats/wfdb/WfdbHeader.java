package dev.beatwire.formats.wfdb;

import static dev.beatwire.formats.signal.BadInputException.quote;

import dev.beatwire.formats.signal.BadInputException;
import dev.beatwire.formats.signal.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A record's {@code .hea} file.
 *
 * @param frames 0 where the header does not say
 */
record WfdbHeader(Path file, double frameRateHz, long frames, List<SignalSpec> signals) {
    private static final int MAX_BYTES = 1 << 20;
    private static final int MAX_SIGNALS = 512;
    private static final int MAX_SAMPLES_PER_FRAME = 1024;
    private static final double DEFAULT_RATE_HZ = 250;
    private static final double DEFAULT_GAIN = 200;
    private static final Pattern FORMAT = Pattern.compile("(\\d+)(?:x(\\d+))?(?::(\\d+))?(?:\\+(\\d+))?");
    private static final Pattern GAIN = Pattern.compile("([^(/]+)(?:\\((-?\\d+)\\))?(?:/(.+))?");

    static WfdbHeader read(Path file) throws IOException {
        BadInputException.requireReadable(file);
        if (Files.size(file) > MAX_BYTES) {
            throw new BadInputException(file, "not a WFDB header: it is larger than 1 MiB");
        }
        List<String> lines = TextFiles.read(file)
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .toList();
        if (lines.isEmpty()) {
            throw new BadInputException(file, "the header is empty");
        }
        String line = lines.get(0);
        try {
            String[] fields = line.split("\\s+", -1);
            int count = (int) whole(fields.length > 1 ? fields[1] : "", "number of signals", 0, MAX_SIGNALS);
            if (fields[0].contains("/")) {
                throw new BadInputException(file, "multi-segment records are not supported");
            }
            double rateHz = fields.length > 2 ? decimal(fields[2].split("/", -1)[0], "rate") : DEFAULT_RATE_HZ;
            long frames = fields.length > 3 ? whole(fields[3], "length", 0, 1L << 40) : 0;
            if (lines.size() <= count) {
                throw new BadInputException(
                        file,
                        "the header is cut off: it announces " + count + " signals and has " + (lines.size() - 1));
            }
            List<SignalSpec> signals = new ArrayList<>();
            for (int i = 1; i <= count; i++) {
                line = lines.get(i);
                signals.add(signal(line, i - 1));
            }
            return new WfdbHeader(file, rateHz, frames, List.copyOf(signals));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(file, "not a valid WFDB header: " + e.getMessage() + " in " + quote(line));
        }
    }

    private static SignalSpec signal(String line, int index) {
        String[] fields = line.split("\\s+", 9);
        Matcher format = FORMAT.matcher(fields.length > 1 ? fields[1] : "");
        Matcher gain = GAIN.matcher(fields.length > 2 ? fields[2] : "0");
        if (!format.matches() || !gain.matches() || fields[0].indexOf(0) >= 0) {
            throw new IllegalArgumentException("no file name, format and gain");
        }
        double stepsPerUnit = decimal(gain.group(1), "gain");
        String adcZero = fields.length > 4 ? fields[4] : "0";
        String baseline = Objects.requireNonNullElse(gain.group(2), adcZero);
        return new SignalSpec(
                fields[0],
                (int) whole(format.group(1), "format", 0, 999),
                (int) whole(Objects.requireNonNullElse(format.group(2), "1"), "frame size", 1, MAX_SAMPLES_PER_FRAME),
                (int) whole(Objects.requireNonNullElse(format.group(3), "0"), "skew", 0, Integer.MAX_VALUE),
                whole(Objects.requireNonNullElse(format.group(4), "0"), "byte offset", 0, Long.MAX_VALUE),
                stepsPerUnit == 0 ? DEFAULT_GAIN : stepsPerUnit,
                (int) whole(baseline, "baseline", Integer.MIN_VALUE, Integer.MAX_VALUE),
                Objects.requireNonNullElse(gain.group(3), "mV"),
                fields.length > 8 ? fields[8].replaceFirst(",$", "") : "signal " + index);
    }

    private static long whole(String text, String what, long least, long most) {
        try {
            long value = Long.parseLong(text);
            if (value < least || value > most) {
                throw new IllegalArgumentException("the " + what + " must be from " + least + " to " + most);
            }
            return value;
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("the " + what + " is not a whole number", e);
        }
    }

    private static double decimal(String text, String what) {
        if (!text.matches("[-+]?(\\d{1,20}\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?")) {
            throw new IllegalArgumentException("the " + what + " is not a number with a decimal point");
        }
        return Double.parseDouble(text);
    }

    /** Finds a channel by index or name; without either, the first ECG channel. */
    int channelIndex(@Nullable String channel) throws BadInputException {
        if (signals.isEmpty()) {
            throw new BadInputException(file, "the record holds no signals");
        }
        for (int i = 0; i < signals.size(); i++) {
            if (channel == null ? signals.get(i).looksLikeEcg() : channel.equals(Integer.toString(i))) {
                return i;
            }
        }
        StringJoiner present = new StringJoiner(", ");
        for (int i = 0; i < signals.size(); i++) {
            if (signals.get(i).name().equalsIgnoreCase(channel)) {
                return i;
            }
            present.add(i + " " + quote(signals.get(i).name()));
        }
        String wanted = channel == null ? "no ECG channel" : "no channel " + quote(channel);
        throw new BadInputException(file, wanted + "; it has " + present);
    }
}
