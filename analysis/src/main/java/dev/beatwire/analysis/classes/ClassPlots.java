package dev.beatwire.analysis.classes;

import dev.beatwire.analysis.drawing.Drawing;
import dev.beatwire.analysis.drawing.Plot;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.features.Windows;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.study.Samples;
import dev.beatwire.analysis.study.StudyPage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ECG of a window, and the classes through a record. */
final class ClassPlots {
    /** As many as can be told apart across the page. */
    private static final int MOST_BARS = 360;

    private static final List<String> STYLES = List.of("c1", "c3", "c4", "c2");

    private ClassPlots() {}

    /** Never rounded to certainty. */
    static String percent(double probability) {
        if (probability < 0.01 || probability > 0.99) {
            return probability < 0.01 ? "under 1 %" : "over 99 %";
        }
        return Words.number(100 * probability, 0) + " %";
    }

    static Drawing strip(Samples samples, Period span) {
        double step = 1 / Math.min(500, samples.rateHz());
        double[] times = IntStream.range(0, (int) (span.seconds() / step))
                .mapToDouble(i -> span.from() + i * step)
                .toArray();
        double[] millivolts = Arrays.stream(times).map(samples::at).toArray();
        Plot plot = new Plot(
                "The window's ECG",
                StudyPage.WHOLE,
                42,
                0,
                new Plot.Range(span.from(), span.to()),
                Plot.Range.holding(1, millivolts));
        plot.valueAxis("Recorded ECG, mV");
        plot.bottomAxis("Seconds from the record's start");
        plot.curve("ecg", times, millivolts);
        return plot.drawing;
    }

    static Drawing timeline(Opinion opinion, double seconds) {
        boolean hours = seconds > 3 * 3600;
        double unit = hours ? 3600 : seconds > 300 ? 60 : 1;
        Plot plot = new Plot(
                "The classes through the record",
                StudyPage.WHOLE,
                40,
                0,
                new Plot.Range(0, seconds / unit),
                new Plot.Range(0, 100));
        plot.valueAxis("Probability, %");
        plot.bottomAxis((hours ? "Hours" : unit > 1 ? "Minutes" : "Seconds")
                + " from the start; blank where nothing could be measured");
        double width = Windows.SECONDS * Math.ceil((double) opinion.allWindows / MOST_BARS);
        Map<Long, List<double[]>> bars = new TreeMap<>();
        for (Opinion.Judged judged : opinion.windows) {
            long bar = (long) Math.ceil(judged.window().span().to() / width) - 1;
            bars.computeIfAbsent(bar, any -> new ArrayList<>()).add(judged.probabilities());
        }
        bars.forEach((bar, windows) -> {
            double[] mean = Model.mean(windows);
            double below = 0;
            for (int i = 0; i < mean.length; i++) {
                double above = below + 100 * mean[i];
                plot.drawing.box(
                        "area solid heat " + STYLES.get(i),
                        plot.x(bar * width / unit),
                        plot.y(below),
                        plot.x((bar + 1) * width / unit),
                        plot.y(above));
                below = above;
            }
        });
        plot.legend(RecordClass.ALL.stream()
                .flatMap(kind -> Stream.of(STYLES.get(kind.index()), kind.title()))
                .toArray(String[]::new));
        return plot.drawing;
    }
}
