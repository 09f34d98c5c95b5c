package dev.beatwire.analysis.periodic;

import dev.beatwire.analysis.drawing.Drawing;
import dev.beatwire.analysis.drawing.HeatMap;
import dev.beatwire.analysis.drawing.Plot;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.holter.Clock;
import dev.beatwire.analysis.study.StudyPage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** One segment: its ECG, the search for its period, its mean cycle and its spectral components. */
record DetailSection(StudyPage page, Measured shown, Detail detail) {
    private static final int STRIP_CYCLES = 10;
    private static final int STRIP_POINTS = 2000;
    private static final int LAG_COLUMNS = 128;
    /** The mean cycle is drawn from so many phases before its R peak, so that the P wave comes first. */
    private static final int LEAD_IN = 3 * Cycles.PHASES / 8;

    private static final List<String> CRITERION_COLOURS = List.of("c6", "c3", "c4");

    void add(Clock clock, boolean typical) {
        Segment segment = shown.segment();
        page.section(
                        "Segment " + shown.number(),
                        Words.count(segment.cycles(), "cycle") + " from " + clock.at(segment.startSeconds()) + " to "
                                + clock.at(segment.endSeconds())
                                + (typical ? ", chosen because its resampled F is the median. " : ". ")
                                + "Below are its first cycles, filtered as for the study, and the mean of all with one sd to "
                                + "either side. Where the beats drift from the fixed period's marks, that mean is smeared.")
                .drawings(strip())
                .drawings(Looks.both(this::meanCycle))
                .section("Period search", searchInWords())
                .drawings(criteria())
                .section(
                        "Spectral components |B_k[u]|",
                        "How a cycle's departure from the mean resembles itself a lag u later, split by harmonic. Stationary "
                                + "noise fills only the row k = 0. The two methods estimate the same thing and check each other: "
                                + "here they differ by at most " + difference(Mode.FIXED)
                                + " of the variance with a fixed period, and "
                                + difference(Mode.RESAMPLED) + " resampled.")
                .drawings(Looks.both(
                        mode -> heat(mode, "synphase", detail.in(mode).synphase())))
                .drawings(Looks.both(
                        mode -> heat(mode, "component", detail.in(mode).component())));
    }

    private String difference(Mode mode) {
        return Words.significant(100 * shown.in(mode).difference(), 2) + " %";
    }

    private String searchInWords() {
        PeriodSearch.Choice period = shown.period();
        String method = "The first " + PeriodSearch.ROWS
                + " cycles are folded at each trial period, and the sharpest mean wins. ";
        String used = Words.number(period.seconds(), 4) + " s";
        return period.searched()
                ? method
                        + "The winner for p = 2 keeps step with the R peaks. Refined on all cycles, the period is "
                        + used + "."
                : method
                        + "Here the winner for p = 2 drifts from the R peaks, as is usual when RR varies "
                        + "(its sd is " + Words.number(1000 * shown.segment().intervalSd(), 0)
                        + " ms). The mean RR interval, " + used + ", is used instead.";
    }

    private Drawing strip() {
        double period = shown.period().seconds();
        double[] times = Looks.steps(0, STRIP_CYCLES * period, STRIP_POINTS);
        double[] values = Arrays.stream(times)
                .map(time -> detail.samples().at(shown.segment().startSeconds() + time))
                .toArray();
        Plot.Range range = Plot.Range.holding(0.1, values);
        Plot plot = new Plot("ECG", StudyPage.WHOLE, 36, 0, new Plot.Range(0, STRIP_CYCLES * period), range);
        plot.valueAxis("Recorded ECG, mV");
        plot.bottomAxis("seconds into the segment");
        for (int cycle = 0; cycle <= STRIP_CYCLES; cycle++) {
            mark(plot, "c2 thin", cycle * period, range);
        }
        plot.curve("c1 thin", times, values);
        plot.legend("c2", "fixed period");
        return plot.drawing;
    }

    private Drawing meanCycle(Mode mode) {
        double[] phases = Looks.steps(
                -LEAD_IN / (double) Cycles.PHASES, (Cycles.PHASES - 1.0 - LEAD_IN) / Cycles.PHASES, Cycles.PHASES);
        Plot plot = new Plot(
                "Mean cycle, " + Looks.name(mode),
                StudyPage.HALF,
                Looks.HEIGHT,
                0,
                new Plot.Range(phases[0], phases[Cycles.PHASES - 1]),
                Plot.Range.holding(
                        0.1,
                        band(Mode.FIXED, -1),
                        band(Mode.FIXED, 1),
                        band(Mode.RESAMPLED, -1),
                        band(Mode.RESAMPLED, 1)));
        plot.valueAxis(Looks.name(mode) + ": mean cycle, mV");
        plot.bottomAxis("phase, in cycles");
        plot.between("area " + Looks.colour(mode), phases, band(mode, -1), band(mode, 1));
        plot.curve(Looks.colour(mode), phases, band(mode, 0));
        return plot.drawing;
    }

    /** The mean plus so many sd. */
    private double[] band(Mode mode, int sds) {
        double[] mean = detail.in(mode).cycles().mean();
        double[] variance = detail.in(mode).cycles().variance();
        return IntStream.range(0, Cycles.PHASES)
                .map(i -> Math.floorMod(i - LEAD_IN, Cycles.PHASES))
                .mapToDouble(phase -> mean[phase] + sds * Math.sqrt(variance[phase]))
                .toArray();
    }

    private Drawing criteria() {
        double[] trials = detail.search().trialSeconds();
        Plot.Range range = new Plot.Range(0, 1);
        Plot plot = new Plot(
                "Period search",
                StudyPage.WHOLE,
                Looks.HEIGHT,
                0,
                new Plot.Range(trials[0], trials[trials.length - 1]),
                range);
        plot.valueAxis("Criterion, as a share of its best");
        plot.bottomAxis("trial period, s");
        List<String> legend = new ArrayList<>();
        for (int power = 1; power <= PeriodSearch.POWERS; power++) {
            double[] scores = detail.search().scores(power);
            double best = StatUtils.max(scores);
            String colour = CRITERION_COLOURS.get(power - 1);
            plot.curve(
                    colour + " thin",
                    trials,
                    Arrays.stream(scores).map(score -> score / best).toArray());
            legend.addAll(List.of(
                    colour, "p = " + power + ": " + Words.number(detail.search().bestSeconds(power), 3) + " s"));
        }
        mark(plot, "c2 dashed", shown.period().seconds(), range);
        legend.addAll(List.of("c2", "used"));
        plot.legend(legend.toArray(String[]::new));
        return plot.drawing;
    }

    private Drawing heat(Mode mode, String method, Components components) {
        double[][] rows = IntStream.range(0, components.harmonics())
                .mapToObj(k -> IntStream.range(0, components.lags())
                        .mapToDouble(lag -> components.magnitude(k, lag))
                        .toArray())
                .map(row -> Looks.pooled(row, LAG_COLUMNS))
                .toArray(double[][]::new);
        return Looks.heat(
                Looks.name(mode) + ": " + method + " method",
                new HeatMap.Axis("lag u, in cycles", 0, 1),
                0,
                detail.in(mode).synphase().real(0, 0),
                rows);
    }

    private static void mark(Plot plot, String style, double at, Plot.Range range) {
        plot.curve(style, new double[] {at, at}, new double[] {range.low(), range.high()});
    }
}
