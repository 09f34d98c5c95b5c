package dev.beatwire.analysis.report;

import dev.beatwire.analysis.drawing.Drawing;
import dev.beatwire.analysis.drawing.Plot;
import dev.beatwire.analysis.drawing.Plot.Range;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.hrv.Hrv;
import dev.beatwire.analysis.recording.Findings;
import dev.beatwire.analysis.recording.FoundBeat;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The histogram, the spectrum and the Poincaré plot. */
final class HrvPlots {
    private static final double SIDE = 58;
    private static final double BIN_MILLIS = 1000.0 / 128;
    /** What lies beyond is drawn on the edge. */
    private static final double LONGEST_SHOWN_MILLIS = 3000;

    private HrvPlots() {}

    static Range rangeOf(Findings findings) {
        DoubleSummaryStatistics found = findings.beats().stream()
                .mapToDouble(beat -> beat.rrMillis().orElse(Double.NaN))
                .filter(Double::isFinite)
                .map(millis -> Math.min(LONGEST_SHOWN_MILLIS, millis))
                .summaryStatistics();
        return found.getCount() == 0 ? new Range(400, 1200) : Range.around(found.getMin(), found.getMax(), 400);
    }

    static Drawing histogram(Findings findings) {
        int bins = (int) (LONGEST_SHOWN_MILLIS / BIN_MILLIS);
        int[] all = new int[bins];
        int[] normal = new int[bins];
        for (FoundBeat beat : findings.beats()) {
            beat.rrMillis().ifPresent(millis -> {
                int bin = (int) Math.min(bins - 1, millis / BIN_MILLIS);
                all[bin]++;
                normal[bin] += beat.nn() ? 1 : 0;
            });
        }
        Range counts = Range.around(0, Math.max(5, Arrays.stream(all).max().orElseThrow()), 0);
        Plot plot = new Plot("Histogram", SIDE, SIDE - 4, 0, rangeOf(findings), counts);
        plot.valueAxis("Histogram: intervals in each 7.8 ms");
        plot.bottomAxis("RR, ms");
        for (int bin = 0; bin < bins; bin++) {
            if (all[bin] > 0) {
                double left = plot.x(bin * BIN_MILLIS);
                double right = plot.x((bin + 1) * BIN_MILLIS);
                plot.drawing.box("bar", left, plot.y(normal[bin]), right, plot.y(0));
                plot.drawing.box("bar other", left, plot.y(all[bin]), right, plot.y(normal[bin]));
            }
        }
        return plot.drawing;
    }

    static Drawing spectrum(Hrv hrv) {
        Map<Hrv.Method, double[]> densities = new EnumMap<>(Hrv.Method.class);
        Arrays.stream(Hrv.Method.values())
                .forEach(method -> hrv.density(method).ifPresent(density -> densities.put(method, density)));
        DoubleSummaryStatistics logs = densities.values().stream()
                .flatMapToDouble(density -> Arrays.stream(density, 1, density.length - 1))
                .map(value -> Math.log10(Math.max(1, value)))
                .summaryStatistics();
        int top = densities.isEmpty() ? 4 : (int) Math.max(2, Math.ceil(logs.getMax()));
        int low = densities.isEmpty() ? 1 : (int) Math.max(top - 5, Math.min(top - 2, Math.floor(logs.getMin())));
        Plot plot = new Plot("Spectrum", SIDE, SIDE - 4, 0, new Range(0, 0.4), new Range(low, top));
        plot.band("night", 0.04, 0.15);
        plot.drawing.text("name", 0, Plot.TOP - 2.2, "Spectrum: ms²/Hz");
        for (int power = low; power <= top; power++) {
            plot.drawing.line("rule", plot.x(0), plot.y(power), plot.x(1), plot.y(power));
            plot.drawing.text("end", Plot.LEFT - 1, plot.y(power) + 0.8, Words.number(Math.pow(10, power), 0));
        }
        plot.bottomAxis("Hz; LF is shaded");
        densities.forEach((method, density) -> {
            plot.curve(
                    "curve " + method,
                    IntStream.range(1, density.length - 1)
                            .mapToDouble(bin -> bin * Hrv.DENSITY_STEP_HZ)
                            .toArray(),
                    Arrays.stream(density, 1, density.length - 1)
                            .map(value -> Math.log10(Math.max(1, value)))
                            .toArray());
        });
        double y = Plot.TOP;
        for (Hrv.Method method : densities.keySet()) {
            y += 3;
            plot.drawing.text("end " + method, plot.x(0.39), y, HrvTables.nameOf(method));
        }
        if (densities.isEmpty()) {
            plot.drawing.text("middle", plot.x(0.2), plot.y(2.5), "None: see the note below");
        }
        return plot.drawing;
    }

    static Drawing poincare(Findings findings) {
        Range range = rangeOf(findings);
        Plot plot = new Plot("Poincaré plot", SIDE - 2, SIDE - 4, 0, range, range);
        plot.valueAxis("Poincaré plot: next RR, ms");
        plot.bottomAxis("RR, ms");
        plot.drawing.line("rule", plot.x(range.low()), plot.y(range.low()), plot.x(range.high()), plot.y(range.high()));
        Plot.Dots normal = plot.dots("dot");
        Plot.Dots other = plot.dots("dot other");
        List<FoundBeat> beats = findings.beats();
        for (int i = 1; i < beats.size(); i++) {
            FoundBeat before = beats.get(i - 1);
            FoundBeat beat = beats.get(i);
            if (before.rrMillis().isPresent() && beat.rrMillis().isPresent()) {
                (before.nn() && beat.nn() ? normal : other)
                        .add(before.rrMillis().getAsDouble(), beat.rrMillis().getAsDouble());
            }
        }
        return plot.drawing;
    }
}
