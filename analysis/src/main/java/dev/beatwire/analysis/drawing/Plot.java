package dev.beatwire.analysis.drawing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;

/** A drawing with two axes. */
public final class Plot {
    public static final double LEFT = 12;
    public static final double RIGHT = 3;
    public static final double TOP = 5;
    public static final double BOTTOM = 8;
    private static final double KEY_LETTER_WIDTH = 1.25;

    public final Drawing drawing;
    private final double width;
    private final double bottom;
    private final Range xs;
    private final Range ys;

    /** What an axis spans. */
    public record Range(double low, double high) {
        /** From round number to round number, and at least so wide. */
        public static Range around(double low, double high, double least) {
            double pad = Math.max(0, least - (high - low)) / 2;
            double step = new Range(low - pad, high + pad).step(5);
            return new Range(Math.floor((low - pad) / step) * step, Math.ceil((high + pad) / step) * step);
        }

        /** Around every value that is not NaN. */
        public static Range holding(double least, double[]... values) {
            DoubleSummaryStatistics all = Arrays.stream(values)
                    .flatMapToDouble(Arrays::stream)
                    .filter(Double::isFinite)
                    .summaryStatistics();
            return all.getCount() == 0 ? around(0, least, least) : around(all.getMin(), all.getMax(), least);
        }

        public double step(int most) {
            double power = Math.pow(10, Math.floor(Math.log10((high - low) / most)));
            return DoubleStream.of(1, 2, 5, 10)
                    .map(factor -> factor * power)
                    .filter(step -> (high - low) / step <= most + 1e-9)
                    .findFirst()
                    .orElse(10 * power);
        }

        public double share(double value) {
            return Math.max(0, Math.min(1, (value - low) / (high - low)));
        }
    }

    /** @param extra height below the axis, for the caller's own use */
    public Plot(String title, double width, double height, double extra, Range xs, Range ys) {
        drawing = new Drawing(title, width, height + extra);
        this.width = width;
        bottom = height - BOTTOM;
        this.xs = xs;
        this.ys = ys;
    }

    public double x(double value) {
        return LEFT + xs.share(value) * (width - LEFT - RIGHT);
    }

    public double y(double value) {
        return bottom - ys.share(value) * (bottom - TOP);
    }

    public void band(String style, double from, double to) {
        drawing.box(style, x(from), TOP, x(to), bottom);
    }

    public void valueAxis(String name) {
        drawing.text("name", 0, TOP - 2.2, name);
        ticks(ys, 7, (value, text) -> {
            drawing.line("rule", LEFT, y(value), width - RIGHT, y(value));
            drawing.text("end", LEFT - 1, y(value) + 0.8, text);
        });
    }

    public void bottomAxis(String name) {
        drawing.text("middle", (LEFT + width - RIGHT) / 2, bottom + 7, name);
        ticks(xs, 5, this::tick);
    }

    public void tick(double value, String text) {
        drawing.line("rule", x(value), TOP, x(value), bottom + 0.8);
        drawing.text("middle", x(value), bottom + 3.4, text);
    }

    /** Breaks where a value is NaN. */
    public void curve(String style, double[] atX, double[] atY) {
        for (int i = 0; i < atX.length; i++) {
            if (!Double.isNaN(atY[i])) {
                if (i == 0 || Double.isNaN(atY[i - 1])) {
                    drawing.move(style, x(atX[i]), y(atY[i]));
                }
                drawing.draw(style, x(atX[i]), y(atY[i]));
            }
        }
    }

    /** Fills the space between two curves. */
    public void between(String style, double[] atX, double[] low, double[] high) {
        drawing.move(style, x(atX[0]), y(low[0]));
        for (int i = 1; i < 2 * atX.length; i++) {
            int at = Math.min(i, 2 * atX.length - 1 - i);
            drawing.draw(style, x(atX[at]), y(i < atX.length ? low[at] : high[at]));
        }
    }

    /** Styles and names in turn, from the top right leftwards. A study's styles c1 to c6 suit lines and text alike. */
    public void legend(String... stylesAndNames) {
        double right = width - RIGHT;
        for (int i = stylesAndNames.length - 2; i >= 0; i -= 2) {
            drawing.text("end key " + stylesAndNames[i], right, TOP - 2.2, stylesAndNames[i + 1]);
            right -= 3 + KEY_LETTER_WIDTH * stylesAndNames[i + 1].length();
        }
    }

    /** Dots that would cover one another are drawn once, so a day takes no more room than an hour. */
    public Dots dots(String style) {
        return new Dots(style);
    }

    private static void ticks(Range range, int most, BiConsumer<Double, String> tick) {
        double step = range.step(most);
        int decimals = (int) Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
        for (long i = (long) Math.ceil(range.low / step - 1e-9); i * step <= range.high + step * 1e-9; i++) {
            tick.accept(i * step, Words.number(i * step, decimals));
        }
    }

    /** Points of one style. */
    public final class Dots {
        private static final double CELL = 0.25;

        private final String style;
        private final BitSet drawn = new BitSet();

        Dots(String style) {
            this.style = style;
        }

        public void add(double atX, double atY) {
            int cell = 1024 * (int) (x(atX) / CELL) + (int) (y(atY) / CELL);
            if (!drawn.get(cell)) {
                drawn.set(cell);
                drawing.line(style, x(atX), y(atY), x(atX), y(atY));
            }
        }
    }
}
