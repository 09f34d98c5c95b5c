package dev.beatwire.center.chart;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Five-minute windows as columns, each at its middle. A row of nulls stands in each hole, so that no line is drawn across it. */
final class Trend {
    private final Map<String, List<@Nullable Number>> columns = new LinkedHashMap<>();
    private final List<@Nullable Number> times = new ArrayList<>();
    private final List<List<@Nullable Number>> values = new ArrayList<>();
    private long nextEndMs = Long.MAX_VALUE;

    Trend(String... names) {
        columns.put("time_ms", times);
        for (String name : names) {
            List<@Nullable Number> column = new ArrayList<>();
            values.add(column);
            columns.put(name, column);
        }
    }

    /** In time order, with a value for each name. */
    void add(long endMs, @Nullable Number... row) {
        if (endMs > nextEndMs) {
            addAbsent(nextEndMs);
        }
        times.add(endMs - Window.MILLIS / 2);
        for (int i = 0; i < row.length; i++) {
            values.get(i).add(row[i]);
        }
        nextEndMs = endMs + Window.MILLIS;
    }

    Map<String, List<@Nullable Number>> columns() {
        return columns;
    }

    private void addAbsent(long endMs) {
        times.add(endMs - Window.MILLIS / 2);
        values.forEach(column -> column.add(null));
    }
}
