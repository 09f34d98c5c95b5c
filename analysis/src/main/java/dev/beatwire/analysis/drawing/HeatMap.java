package dev.beatwire.analysis.drawing;

/** A surface in colour, with its scale. Cells of one colour in a row are drawn as one. */
public final class HeatMap {
    /** The style sheet has as many. */
    private static final int COLOURS = 13;

    private static final double SCALE_HEIGHT = 6;

    private HeatMap() {}

    /** What an axis is called and spans, from the edge of its first cell to that of its last. */
    public record Axis(String name, double low, double high) {}

    /**
     * Rows run upwards. NaN is left blank.
     *
     * @param scale of the colours. If it starts below 0 they run from blue through white to red, else from white
     */
    public static Drawing of(
            String title, double width, double height, Axis across, Axis up, Axis scale, double[][] rows) {
        Plot plot = new Plot(
                title,
                width,
                height,
                SCALE_HEIGHT,
                new Plot.Range(across.low, across.high),
                new Plot.Range(up.low, up.high));
        Plot.Range colours = new Plot.Range(scale.low, scale.high);
        fill(plot, colours, rows);
        plot.valueAxis(title);
        plot.bottomAxis(up.name + " against " + across.name);
        drawScale(plot.drawing, palette(colours), width, height, scale);
        return plot.drawing;
    }

    /** Only the cells, over the whole of a plot. */
    public static void fill(Plot plot, Plot.Range colours, double[][] rows) {
        double left = plot.x(-Double.MAX_VALUE);
        double bottom = plot.y(-Double.MAX_VALUE);
        double cellHeight = (bottom - Plot.TOP) / rows.length;
        for (int row = 0; row < rows.length; row++) {
            double[] values = rows[row];
            double cellWidth = (plot.x(Double.MAX_VALUE) - left) / values.length;
            for (int first = 0, end = 1; end <= values.length; end++) {
                int colour = colour(colours, values[first]);
                if (end < values.length && colour(colours, values[end]) == colour) {
                    continue;
                }
                if (colour >= 0) {
                    plot.drawing.box(
                            palette(colours) + colour,
                            left + first * cellWidth,
                            bottom - row * cellHeight,
                            left + end * cellWidth,
                            bottom - (row + 1) * cellHeight);
                }
                first = end;
            }
        }
    }

    private static String palette(Plot.Range colours) {
        return colours.low() < 0 ? "heat signed" : "heat level";
    }

    private static void drawScale(Drawing drawing, String palette, double width, double top, Axis scale) {
        double left = (width + Plot.LEFT - Plot.RIGHT) / 2 - COLOURS * 0.75;
        for (int colour = 0; colour < COLOURS; colour++) {
            drawing.box(palette + colour, left + 1.5 * colour, top + 1, left + 1.5 * (colour + 1), top + 3);
        }
        drawing.text("end", left - 1, top + 2.8, Words.significant(scale.low, 2));
        drawing.text("start", left + 1.5 * COLOURS + 1, top + 2.8, Words.significant(scale.high, 2) + " " + scale.name);
    }

    private static int colour(Plot.Range colours, double value) {
        return Double.isNaN(value) ? -1 : Math.min(COLOURS - 1, (int) (colours.share(value) * COLOURS));
    }
}
