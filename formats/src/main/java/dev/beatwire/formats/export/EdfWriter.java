package dev.beatwire.formats.export;

import dev.beatwire.formats.signal.Signal;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Writes one signal as continuous EDF+, at 1 uV a step, in records of about a second. EDF has no missing sample: those,
 * and the filling of the last record, are 0 and lie under the annotation "no signal".
 */
public final class EdfWriter {
    private static final int HEADER_BYTES = 3 * 256;
    private static final int ANNOTATION_BYTES = 80;

    private EdfWriter() {}

    public static void write(Signal signal, String label, Path file) throws IOException {
        int[] samples = new int[(int) Math.round(signal.rateHz())];
        BigDecimal seconds = BigDecimal.valueOf(samples.length / signal.rateHz())
                .setScale(6, RoundingMode.HALF_UP)
                .stripTrailingZeros();
        try (FileChannel out = FileChannel.open(
                file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
            long records = 0;
            out.position(HEADER_BYTES);
            for (int count; (count = fill(signal, samples)) > 0; records++) {
                Arrays.fill(samples, count, samples.length, Signal.MISSING);
                writeAll(out, record(samples, seconds.multiply(BigDecimal.valueOf(records)), signal.rateHz()));
            }
            out.position(0);
            writeAll(out, StandardCharsets.US_ASCII.encode(header(label, records, seconds, samples.length)));
        }
    }

    private static int fill(Signal signal, int[] samples) throws IOException {
        int filled = 0;
        for (int count = 1; filled < samples.length && count > 0; filled += count) {
            count = signal.read(samples, filled, samples.length - filled);
        }
        return filled;
    }

    private static ByteBuffer record(int[] samples, BigDecimal onset, double rateHz) {
        ByteBuffer record =
                ByteBuffer.allocate(2 * samples.length + ANNOTATION_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int sample : samples) {
            record.putShort((short)
                    (sample == Signal.MISSING ? 0 : Math.max(-Short.MAX_VALUE, Math.min(Short.MAX_VALUE, sample))));
        }
        String notes = "+" + onset.toPlainString() + "\24\24\0";
        int[] missing = IntStream.range(0, samples.length)
                .filter(i -> samples[i] == Signal.MISSING)
                .toArray();
        if (missing.length > 0) {
            double length = (missing[missing.length - 1] + 1 - missing[0]) / rateHz;
            notes += String.format(
                    Locale.ROOT, "+%.4f\25%.4f\24no signal\24\0", onset.doubleValue() + missing[0] / rateHz, length);
        }
        return record.put(notes.getBytes(StandardCharsets.US_ASCII)).clear();
    }

    private static String header(String label, long records, BigDecimal seconds, int samples) {
        return String.format(
                        Locale.ROOT,
                        "%-8s%-80s%-80s%-16s%-8d%-44s%-8d%-8s%-4d",
                        "0",
                        "X X X X",
                        "Startdate X X X Beatwire",
                        "01.01.8500.00.00",
                        HEADER_BYTES,
                        "EDF+C",
                        records,
                        seconds.toPlainString(),
                        2)
                + both(16, label, "EDF Annotations")
                + both(80, "", "")
                + both(8, "uV", "")
                + both(8, "-32768", "-1")
                + both(8, "32767", "1")
                + both(8, "-32768", "-32768")
                + both(8, "32767", "32767")
                + both(80, "", "")
                + both(8, Integer.toString(samples), Integer.toString(ANNOTATION_BYTES / 2))
                + both(32, "", "");
    }

    private static String both(int width, String signal, String annotations) {
        return signal + " ".repeat(width - signal.length()) + annotations + " ".repeat(width - annotations.length());
    }

    private static void writeAll(FileChannel out, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            out.write(bytes);
        }
    }
}
