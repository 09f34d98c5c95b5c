package dev.beatwire.analysis.variability;

import dev.beatwire.analysis.cycle.DeepTier;
import dev.beatwire.analysis.cycle.Ranks;
import dev.beatwire.analysis.drawing.Drawing;
import dev.beatwire.analysis.drawing.Plot;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.study.StudyPage;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A series in time, by value and by lag; and the deep tier's cycles. */
final class VariabilityPlots {
    private static final double HEIGHT = 32;
    private static final int BARS = 31;

    private VariabilityPlots() {}

    static Drawing overTime(Series series, Period span) {
        double unit = span.seconds() > 3 * 3600 ? 3600 : span.seconds() > 600 ? 60 : 1;
        String title = series.name() + ", " + series.kind().unit;
        Plot plot = plot(
                title, new Plot.Range(span.from() / unit, span.to() / unit), Plot.Range.holding(10, series.values()));
        plot.bottomAxis(unit > 60 ? "Hours" : unit > 1 ? "Minutes" : "Seconds");
        Plot.Dots dots = plot.dots("dot c1");
        for (int i = 0; i < series.values().length; i++) {
            dots.add(series.seconds()[i] / unit, series.values()[i]);
        }
        return plot.drawing;
    }

    /** Of the middle 99 %: one ectopic beat would squeeze the rest into a bar. */
    static Drawing histogram(Tested tested) {
        double[] sorted = Ranks.sorted(Arrays.stream(tested.series().values()));
        Plot.Range range = Plot.Range.around(Ranks.quantile(sorted, 0.005), Ranks.quantile(sorted, 0.995), 10);
        // Whole bars, or whole microvolts would fall unevenly into them.
        double width = Math.ceil((range.high() - range.low()) / Math.min(BARS, 2 * Math.sqrt(sorted.length)));
        double low = Math.floor(range.low()) - 0.5;
        double[] percents = new double[(int) Math.ceil((range.high() - low) / width)];
        Arrays.stream(sorted)
                .map(value -> Math.floor((value - low) / width))
                .filter(bar -> bar >= 0 && bar < percents.length)
                .forEach(bar -> percents[(int) bar] += 100.0 / sorted.length);
        double[] xs = IntStream.rangeClosed(0, 100)
                .mapToDouble(i -> low + width * percents.length * i / 100)
                .toArray();
        double sd = tested.description().sd();
        double[] bell = Arrays.stream(xs)
                .map(x -> 100
                        * width
                        * Math.exp(-Math.pow((x - tested.description().mean()) / sd, 2) / 2)
                        / (sd * Math.sqrt(2 * Math.PI)))
                .toArray();
        Plot plot = plot(
                "Share, %, and a Gaussian",
                new Plot.Range(xs[0], xs[100]), Plot.Range.holding(1, percents, bell, new double[1]));
        plot.bottomAxis(tested.series().kind().unit);
        for (int bar = 0; bar < percents.length; bar++) {
            plot.drawing.box(
                    "area solid c1",
                    plot.x(low + (bar + 0.05) * width),
                    plot.y(0),
                    plot.x(low + (bar + 0.95) * width),
                    plot.y(percents[bar]));
        }
        plot.curve("c2", xs, bell);
        return plot.drawing;
    }

    static Drawing autocorrelation(Tested tested) {
        Plot plot = plot("Autocorrelation", new Plot.Range(0, Tested.MOST_LAGS + 1), new Plot.Range(-1, 1));
        plot.bottomAxis("Lag, beats");
        double chance = Math.min(1, 1.96 / Math.sqrt(tested.count()));
        plot.between("area c2", new double[] {0, Tested.MOST_LAGS + 1}, new double[] {-chance, -chance}, new double[] {
            chance, chance
        });
        double[] correlations = tested.autocorrelation();
        for (int lag = 1; lag < correlations.length; lag++) {
            plot.drawing.box(
                    "area solid c1", plot.x(lag - 0.3), plot.y(0), plot.x(lag + 0.3), plot.y(correlations[lag]));
        }
        return plot.drawing;
    }

    static Drawing cycle(String title, DeepTier tier, double[] values) {
        double[] phases = tier.rhythm().phasesMillis();
        Plot plot = new Plot(
                title,
                StudyPage.HALF,
                42,
                0,
                new Plot.Range(phases[0], phases[phases.length - 1]),
                Plot.Range.holding(1e-3, values));
        plot.valueAxis(title);
        plot.bottomAxis("ms from R");
        plot.curve("c1", phases, values);
        return plot.drawing;
    }

    private static Plot plot(String title, Plot.Range xs, Plot.Range ys) {
        Plot plot = new Plot(title, StudyPage.THIRD, HEIGHT, 0, xs, ys);
        plot.valueAxis(title);
        return plot;
    }
}
