package dev.beatwire.analysis.files;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Writes rows under a header. No cell holds a user's text, so none needs quoting. */
public final class CsvTable<T> {
    private final Map<String, BiConsumer<T, StringBuilder>> columns = new LinkedHashMap<>();

    public CsvTable<T> text(String name, Function<T, String> cell) {
        columns.put(name, (row, line) -> line.append(cell.apply(row)));
        return this;
    }

    public CsvTable<T> number(String name, int decimals, ToDoubleFunction<T> cell) {
        return optional(name, decimals, row -> OptionalDouble.of(cell.applyAsDouble(row)));
    }

    /** An absent value, or NaN, is an empty cell. */
    public CsvTable<T> optional(String name, int decimals, Function<T, OptionalDouble> cell) {
        long scale = Math.round(Math.pow(10, decimals));
        columns.put(name, (row, line) -> {
            OptionalDouble value = cell.apply(row);
            if (value.isPresent() && Double.isFinite(value.getAsDouble())) {
                append(line, Math.round(value.getAsDouble() * scale), scale);
            }
        });
        return this;
    }

    /** For values of any size, to six digits. NaN is an empty cell. */
    public CsvTable<T> significant(String name, ToDoubleFunction<T> cell) {
        columns.put(name, (row, line) -> {
            double value = cell.applyAsDouble(row);
            if (Double.isFinite(value)) {
                line.append(Digits.of(value));
            }
        });
        return this;
    }

    void write(Path file, List<T> rows) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            write(out, rows);
        }
    }

    public void write(Writer out, List<T> rows) throws IOException {
        out.write(String.join(",", columns.keySet()) + "\n");
        StringBuilder line = new StringBuilder();
        for (T row : rows) {
            line.setLength(0);
            for (BiConsumer<T, StringBuilder> cell : columns.values()) {
                cell.accept(row, line);
                line.append(',');
            }
            line.setCharAt(line.length() - 1, '\n');
            out.append(line);
        }
    }

    /** A day has two million numbers, so no formatter is used. */
    private static void append(StringBuilder line, long scaled, long scale) {
        line.append(scaled < 0 ? "-" : "").append(Math.abs(scaled) / scale);
        if (scale > 1) {
            int point = line.length();
            line.append(scale + Math.abs(scaled) % scale).setCharAt(point, '.');
        }
    }
}
