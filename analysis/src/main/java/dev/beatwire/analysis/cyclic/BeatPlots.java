package dev.beatwire.analysis.cyclic;

import dev.beatwire.analysis.cycle.Cycle;
import dev.beatwire.analysis.cycle.Deviations;
import dev.beatwire.analysis.cycle.Ensemble;
import dev.beatwire.analysis.cycle.Folding;
import dev.beatwire.analysis.cycle.Knot;
import dev.beatwire.analysis.cycle.RhythmFunction;
import dev.beatwire.analysis.cycle.Zone;
import dev.beatwire.analysis.drawing.Drawing;
import dev.beatwire.analysis.drawing.HeatMap;
import dev.beatwire.analysis.drawing.Plot;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.study.StudyPage;
import java.util.EnumSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The cycles one after another: the rhythm function, and each cycle's deviations. */
final class BeatPlots {
    private static final int CLOSE_UP_CYCLES = 15;
    private static final int MOST_COLUMNS = 200;
    private static final int POINTS_A_ROW = 8;

    private final RhythmFunction rhythm;
    private final List<Cycle> cycles;
    private final double unitSeconds;
    private final String timeName;

    BeatPlots(RhythmFunction rhythm) {
        this.rhythm = rhythm;
        cycles = rhythm.cycles();
        double span = cycles.get(cycles.size() - 1).end() - cycles.get(0).start();
        unitSeconds = span > 3 * 3600 ? 3600 : span > 600 ? 60 : 1;
        timeName = (unitSeconds > 60 ? "Hours" : unitSeconds > 1 ? "Minutes" : "Seconds") + " from the start";
    }

    /** T(t, 1) at each R mark. */
    Drawing whole(double periodSeconds) {
        IntToDoubleFunction millis = row -> rhythm.isFollowed(row)
                ? 1000 * rhythm.secondsOn(row, cycles.get(row).at(Knot.R), 1)
                : Double.NaN;
        Plot plot = overTime("T(t, 1) at each R, ms", StudyPage.HALF, 44, PhasePlots.RHYTHM, millis, 40);
        plot.drawing.line(
                "dashed " + PhasePlots.FIXED,
                plot.x(-Double.MAX_VALUE),
                plot.y(1000 * periodSeconds),
                plot.x(Double.MAX_VALUE),
                plot.y(1000 * periodSeconds));
        plot.legend(PhasePlots.FIXED, "Fixed period");
        return plot.drawing;
    }

    /** At every knot, from the start of the longest unbroken run. */
    Drawing closeUp() {
        int best = 0;
        int bestLength = 0;
        for (int first = 0, row = 0; row < cycles.size(); row++) {
            if (!rhythm.isFollowed(row)) {
                best = row - first > bestLength ? first : best;
                bestLength = Math.max(bestLength, row - first);
                first = row + 1;
            }
        }
        DoubleStream.Builder times = DoubleStream.builder();
        DoubleStream.Builder millis = DoubleStream.builder();
        for (int row = best; row < best + Math.min(bestLength, CLOSE_UP_CYCLES); row++) {
            for (Knot knot : EnumSet.range(Knot.P_ONSET, Knot.T_END)) {
                times.add(cycles.get(row).at(knot) - cycles.get(best).start());
                millis.add(1000 * rhythm.secondsOn(row, cycles.get(row).at(knot), 1));
            }
        }
        double[] xs = times.build().toArray();
        double[] ys = millis.build().toArray();
        String title = "T(t, 1) at each zone’s bounds, ms";
        Plot plot = new Plot(title, StudyPage.HALF, 44, 0, Plot.Range.holding(1, xs), Plot.Range.holding(20, ys));
        plot.valueAxis(title);
        plot.bottomAxis("Seconds after " + Words.duration(cycles.get(best).start()));
        plot.curve("thin " + PhasePlots.RHYTHM, xs, ys);
        Plot.Dots dots = plot.dots("dot " + PhasePlots.RHYTHM);
        IntStream.range(0, xs.length).forEach(i -> dots.add(xs[i], ys[i]));
        return plot.drawing;
    }

    Drawing durations(Deviations deviations, Zone zone) {
        String title = zone + (deviations.measured(zone) == 0 ? ": not measured" : ", ms from its median");
        return overTime(title, StudyPage.THIRD, 32, "c3", row -> deviations.durationMillis(row, zone), 10).drawing;
    }

    /** Of evenly spread single cycles: an average would hide the deviations. */
    Drawing amplitudes(Ensemble ecg) {
        List<double[]> kept = ecg.kept();
        double[] mean = ecg.mean();
        int columns = Math.min(MOST_COLUMNS, kept.size());
        double[][] cells = new double[Folding.POINTS / POINTS_A_ROW][columns];
        for (int column = 0; column < columns; column++) {
            double[] values = kept.get(column * kept.size() / columns);
            for (int point = 0; point < Folding.POINTS; point++) {
                cells[point / POINTS_A_ROW][column] += (values[point] - mean[point]) / POINTS_A_ROW;
            }
        }
        double most = Math.max(0.001, 4 * Math.sqrt(ecg.meanVariance()));
        Plot.Range phases = PhasePlots.phases(rhythm);
        return HeatMap.of(
                "Cycle less the mean cycle"
                        + (columns < cycles.size() ? ", for " + columns + " evenly spread cycles" : ""),
                StudyPage.WHOLE,
                50,
                new HeatMap.Axis("the cycle’s number (across)", 0, cycles.size()),
                new HeatMap.Axis(PhasePlots.PHASE + " (up)", phases.low(), phases.high()),
                new HeatMap.Axis("mV", -most, most),
                cells);
    }

    private Plot overTime(
            String title, double width, double height, String style, IntToDoubleFunction value, double least) {
        double[] values = IntStream.range(0, cycles.size()).mapToDouble(value).toArray();
        Plot plot = new Plot(
                title,
                width,
                height,
                0,
                new Plot.Range(
                        cycles.get(0).start() / unitSeconds,
                        cycles.get(cycles.size() - 1).end() / unitSeconds),
                Plot.Range.holding(least, values));
        plot.valueAxis(title);
        plot.bottomAxis(timeName);
        Plot.Dots dots = plot.dots("dot " + style);
        for (int row = 0; row < values.length; row++) {
            if (!Double.isNaN(values[row])) {
                dots.add(cycles.get(row).at(Knot.R) / unitSeconds, values[row]);
            }
        }
        return plot;
    }
}
