package dev.beatwire.formats.export;

import dev.beatwire.formats.signal.Signal;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes {@code time_s} and one column of millivolts. A missing sample is an empty cell. */
public final class CsvWriter {
    private CsvWriter() {}

    public static void write(Signal signal, String column, Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("time_s," + CsvCell.of(column) + "\n");
            int[] block = new int[4096];
            long sample = 0;
            for (int count; (count = signal.read(block, 0, block.length)) > 0; ) {
                for (int i = 0; i < count; i++) {
                    out.write(BigDecimal.valueOf(Math.round(sample++ * 1e6 / signal.rateHz()), 6)
                            .toPlainString());
                    out.write(
                            block[i] == Signal.MISSING
                                    ? ",\n"
                                    : "," + BigDecimal.valueOf(block[i], 3).toPlainString() + "\n");
                }
            }
        }
    }
}
