package dev.beatwire.analysis.drawing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A table for the page. The first cell of a row names it. */
public final class Table {
    private final String title;
    private final List<Map<String, Object>> heads = new ArrayList<>();
    private final List<Map<String, Object>> rows = new ArrayList<>();
    private String note = "";

    public Table(String title, String... columns) {
        this.title = title;
        if (columns.length > 0) {
            head(columns);
        }
    }

    /** A cell that is repeated spans its columns. */
    public Table head(String... columns) {
        List<Map<String, Object>> cells = new ArrayList<>();
        for (int first = 0, end = 1; end <= columns.length; end++) {
            if (end == columns.length || !columns[end].equals(columns[first])) {
                boolean group = end - first > 1 && !columns[first].isEmpty();
                cells.add(Map.of("text", columns[first], "span", end - first, "group", group));
                first = end;
            }
        }
        heads.add(Map.of("cells", cells));
        return this;
    }

    public Table row(String name, String... cells) {
        return row(name, List.of(cells), "");
    }

    public Table row(String name, List<String> cells, String style) {
        rows.add(Map.of("name", name, "cells", cells, "style", style));
        return this;
    }

    public Table note(String text) {
        note = text;
        return this;
    }

    public boolean isEmpty() {
        return rows.isEmpty();
    }

    public Map<String, Object> model() {
        return Map.of("title", title, "heads", heads, "rows", rows, "note", note);
    }
}
