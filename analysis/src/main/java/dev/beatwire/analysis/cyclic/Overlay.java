package dev.beatwire.analysis.cyclic;

import dev.beatwire.analysis.cycle.Folding;
import dev.beatwire.analysis.drawing.Drawing;
import dev.beatwire.analysis.drawing.HeatMap;
import dev.beatwire.analysis.drawing.Plot;
import dev.beatwire.analysis.study.StudyPage;
import java.util.Arrays;

/** Every cycle drawn over the others, as a count of the traces that cross each cell: a day takes no more room than a minute. */
final class Overlay {
    private static final int LEVELS = 110;
    private static final int POINTS_A_COLUMN = 2;

    private final Plot.Range range;
    private final double[][] counts = new double[LEVELS][Folding.POINTS / POINTS_A_COLUMN];

    Overlay(Plot.Range range) {
        this.range = range;
    }

    void add(double[] values) {
        for (int column = 0; column < counts[0].length; column++) {
            double low = Double.MAX_VALUE;
            double high = -Double.MAX_VALUE;
            for (int point = column * POINTS_A_COLUMN; point <= (column + 1) * POINTS_A_COLUMN; point++) {
                low = Math.min(low, values[point]);
                high = Math.max(high, values[point]);
            }
            if (high >= range.low() && low <= range.high()) {
                for (int level = level(low), top = level(high); level <= top; level++) {
                    counts[level][column]++;
                }
            }
        }
    }

    Drawing drawing(String title, Folding folding) {
        double most = Math.log10(Math.max(10, folding.rows()));
        // One trace must show, so the palest colours are passed over.
        double[][] logs = Arrays.stream(counts)
                .map(row -> Arrays.stream(row)
                        .map(count -> count > 0 ? most * 0.16 + 0.84 * Math.log10(count) : Double.NaN)
                        .toArray())
                .toArray(double[][]::new);
        Plot plot = new Plot(title, StudyPage.HALF, 58, 0, PhasePlots.phases(folding), range);
        HeatMap.fill(plot, new Plot.Range(0, most), logs);
        plot.valueAxis(title);
        plot.bottomAxis(PhasePlots.PHASE);
        return plot.drawing;
    }

    private int level(double value) {
        return Math.min(LEVELS - 1, (int) (range.share(value) * LEVELS));
    }
}
