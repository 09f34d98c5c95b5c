package dev.beatwire.analysis.periodic;

import dev.beatwire.analysis.drawing.Drawing;
import dev.beatwire.analysis.drawing.HeatMap;
import dev.beatwire.analysis.drawing.Plot;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.study.StudyPage;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What the page's sections share. It gives covariances in µV², in which they are whole numbers. */
final class Looks {
    static final double HEIGHT = 42;
    static final String LOG_UNIT = "log₁₀ µV²";

    private static final double SQUARE_MICROVOLTS = 1e6;
    /** Under what any recorder resolves. It keeps the logarithm of a made signal finite. */
    private static final double LEAST_SQUARE_MICROVOLTS = 0.01;

    private Looks() {}

    static String name(Mode mode) {
        return mode == Mode.FIXED ? "Fixed period" : "Resampled";
    }

    static String colour(Mode mode) {
        return mode == Mode.FIXED ? "c2" : "c1";
    }

    static String power(double squareMillivolts) {
        return Words.significant(squareMillivolts * SQUARE_MICROVOLTS, 3);
    }

    static double log(double squareMillivolts) {
        return Math.log10(Math.max(LEAST_SQUARE_MICROVOLTS, squareMillivolts * SQUARE_MICROVOLTS));
    }

    static double[] logs(double[] squareMillivolts) {
        return Arrays.stream(squareMillivolts).map(Looks::log).toArray();
    }

    /** From the first value to the last in equal steps. */
    static double[] steps(double first, double last, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> first + (last - first) * i / (count - 1))
                .toArray();
    }

    static double[] harmonics() {
        return steps(0, Components.HARMONICS - 1, Components.HARMONICS);
    }

    /** With its axes, for curves of log G[k]. */
    static Plot overHarmonics(Mode mode, Plot.Range logs) {
        Plot plot = new Plot(
                "G[k], " + name(mode), StudyPage.HALF, HEIGHT, 0, new Plot.Range(0, Components.HARMONICS - 1), logs);
        plot.valueAxis(name(mode) + ": G[k], " + LOG_UNIT);
        plot.bottomAxis("harmonic k");
        return plot;
    }

    /** Rows of covariances, one a harmonic, in colours that span at most three decades below the largest. */
    static Drawing heat(String title, HeatMap.Axis across, double least, double largest, double[][] rows) {
        double top = Math.max(1, Math.ceil(2 * log(largest)) / 2);
        double bottom = Math.min(top - 1, Math.max(top - 3, Math.floor(2 * log(least)) / 2));
        return HeatMap.of(
                title,
                StudyPage.HALF,
                HEIGHT,
                across,
                new HeatMap.Axis("harmonic k", -0.5, Components.HARMONICS - 0.5),
                new HeatMap.Axis(LOG_UNIT, Math.max(0, bottom), top),
                Arrays.stream(rows).map(Looks::logs).toArray(double[][]::new));
    }

    /** The means of neighbouring values, so that no more than so many are left. */
    static double[] pooled(double[] values, int most) {
        int count = Math.min(most, values.length);
        return IntStream.range(0, count)
                .mapToDouble(i -> Arrays.stream(values, i * values.length / count, (i + 1) * values.length / count)
                        .average()
                        .orElseThrow())
                .toArray();
    }

    static Drawing[] both(Function<Mode, Drawing> drawing) {
        return Arrays.stream(Mode.values()).map(drawing).toArray(Drawing[]::new);
    }

    static String[] cells(Function<Mode, String> cell) {
        return Arrays.stream(Mode.values()).map(cell).toArray(String[]::new);
    }
}
