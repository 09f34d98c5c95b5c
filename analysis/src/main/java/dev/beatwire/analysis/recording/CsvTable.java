package dev.beatwire.analysis.recording;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Writes rows under a header. No cell holds a user's text, so none needs quoting. */
final class CsvTable<T> {
    private final Map<String, Function<T, String>> columns = new LinkedHashMap<>();

    CsvTable<T> text(String name, Function<T, String> cell) {
        columns.put(name, cell);
        return this;
    }

    CsvTable<T> number(String name, int decimals, ToDoubleFunction<T> cell) {
        return optional(name, decimals, row -> OptionalDouble.of(cell.applyAsDouble(row)));
    }

    /** An absent value is an empty cell. */
    CsvTable<T> optional(String name, int decimals, Function<T, OptionalDouble> cell) {
        return text(name, row -> {
            OptionalDouble value = cell.apply(row);
            return value.isPresent() ? rounded(value.getAsDouble(), decimals).toPlainString() : "";
        });
    }

    static BigDecimal rounded(double value, int decimals) {
        return BigDecimal.valueOf(Math.round(value * Math.pow(10, decimals)), decimals);
    }

    void write(Path file, List<T> rows) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(String.join(",", columns.keySet()) + "\n");
            for (T row : rows) {
                StringJoiner line = new StringJoiner(",", "", "\n");
                columns.values().forEach(cell -> line.add(cell.apply(row)));
                out.write(line.toString());
            }
        }
    }
}
