package dev.beatwire.analysis.drawing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A picture for the page, in millimetres from its top left. The style sheet gives each kind of line and text its look. */
public final class Drawing {
    private static final int UNITS_PER_MILLIMETRE = 50;

    private final String title;
    private final double width;
    private final double height;
    private final Map<String, StringBuilder> paths = new LinkedHashMap<>();
    private final List<Map<String, Object>> texts = new ArrayList<>();
    private long penX;
    private long penY;

    public Drawing(String title, double width, double height) {
        this.title = title;
        this.width = width;
        this.height = height;
    }

    public void move(String style, double x, double y) {
        penX = units(x);
        penY = units(y);
        path(style).append('M').append(penX).append(' ').append(penY);
    }

    /** From where the last call left the pen. */
    public void draw(String style, double x, double y) {
        path(style).append('l').append(units(x) - penX).append(' ').append(units(y) - penY);
        penX = units(x);
        penY = units(y);
    }

    public void line(String style, double x1, double y1, double x2, double y2) {
        move(style, x1, y1);
        draw(style, x2, y2);
    }

    public void box(String style, double x1, double y1, double x2, double y2) {
        line(style, x1, y1, x2, y1);
        draw(style, x2, y2);
        draw(style, x1, y2);
        path(style).append('z');
    }

    public void text(String style, double x, double y, String text) {
        texts.add(Map.of("style", style, "x", units(x), "y", units(y), "text", text));
    }

    public Map<String, Object> model() {
        return Map.of(
                "title",
                title,
                "widthMm",
                width,
                "width",
                units(width),
                "height",
                units(height),
                "paths",
                paths.entrySet().stream()
                        .map(path -> Map.of(
                                "style", path.getKey(), "d", path.getValue().toString()))
                        .toList(),
                "texts",
                texts);
    }

    private StringBuilder path(String style) {
        return paths.computeIfAbsent(style, any -> new StringBuilder());
    }

    private static long units(double millimetres) {
        return Math.round(millimetres * UNITS_PER_MILLIMETRE);
    }
}
