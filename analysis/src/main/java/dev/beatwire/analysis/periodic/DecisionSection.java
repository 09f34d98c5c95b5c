package dev.beatwire.analysis.periodic;

import dev.beatwire.analysis.drawing.Drawing;
import dev.beatwire.analysis.drawing.Plot;
import dev.beatwire.analysis.drawing.Table;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.files.Digits;
import dev.beatwire.analysis.study.StudyPage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;

/** The two decision rules, on the segment that is shown. */
final class DecisionSection {
    private static final List<String> COLOURS = List.of("c3", "c4", "c5", "c6");
    private static final int BARS = 40;
    /** By this D every curve is near 1. */
    private static final int STRONGEST = 40;

    private DecisionSection() {}

    /** The published false-alarm rates and the chosen one. */
    static double[] rates(double pf) {
        return DoubleStream.of(0.1, 0.01, 0.001, Digits.of(pf).doubleValue())
                .distinct()
                .sorted()
                .toArray();
    }

    /** The values of D on a detection curve. */
    static double[] strengths() {
        return Looks.steps(0, STRONGEST, 5 * STRONGEST + 1);
    }

    static void addTo(StudyPage page, Measured shown, Detail detail, double pf) {
        page.section(
                        "Is there a periodic mean? The Neyman-Pearson rule",
                        "The mean cycle of the segment's first half is sought in its second half. It is found if q passes a "
                                + "threshold that stationary noise passes at the false-alarm rate pf. That rate holds for cycles "
                                + "cut without a look at the signal. These were cut by its own beats, which favours a yes, and "
                                + "makes it all but certain for resampled cycles. A no with a fixed period means that the beats "
                                + "do not keep to one. The curves are those of a known mean in white noise.")
                .drawings(curves(pf))
                .tables(rule(shown, pf))
                .section(
                        "Does the variance depend on the phase? The surrogate test",
                        "In " + Surrogates.COUNT
                                + " copies, each cycle's departure from the mean is rotated at random, which "
                                + "destroys any tie to the phase. The answer is yes if the share p that reaches the segment's own "
                                + "statistic is at most pf. Nearly every ECG gets a yes, since its QRS complex varies most.")
                .drawings(Looks.both(mode ->
                        histogram(mode, shown.in(mode).test(), detail.in(mode).surrogates())))
                .tables(table("Surrogate test", shown, pf)
                        .row(
                                "Statistic",
                                Looks.cells(mode ->
                                        Words.significant(shown.in(mode).test().statistic(), 3)))
                        .row(
                                "p, which cannot be under 0.001",
                                Looks.cells(mode ->
                                        Words.number(shown.in(mode).test().p(), 3)))
                        .row(
                                "Periodic variance",
                                Looks.cells(
                                        mode -> yesOrNo(shown.in(mode).test().periodic()))));
    }

    private static Table rule(Measured shown, double pf) {
        Function<ToDoubleFunction<NeymanPearson>, String[]> figure = value -> Looks.cells(
                mode -> Words.significant(value.applyAsDouble(shown.in(mode).rule()), 3));
        return table("Neyman-Pearson rule", shown, pf)
                .row("D, the mean's energy over the noise", figure.apply(NeymanPearson::d))
                .row("q", figure.apply(NeymanPearson::q))
                .row("Threshold", figure.apply(NeymanPearson::threshold))
                .row("Chance to find a mean of that strength, if it lasted", Looks.cells(mode -> {
                    double pd = shown.in(mode).rule().detectionProbability();
                    return pd > 0.999 ? "> 0.999" : Words.number(pd, 3);
                }))
                .row(
                        "Periodic mean",
                        Looks.cells(mode -> yesOrNo(shown.in(mode).rule().periodic())));
    }

    private static Table table(String title, Measured shown, double pf) {
        return new Table(
                title + ": segment " + shown.number() + ", pf " + Words.significant(pf, 3),
                "",
                Looks.name(Mode.FIXED),
                Looks.name(Mode.RESAMPLED));
    }

    private static String yesOrNo(boolean answer) {
        return answer ? "yes" : "no";
    }

    private static Drawing curves(double pf) {
        Plot plot = new Plot(
                "Detection curves",
                StudyPage.WHOLE,
                Looks.HEIGHT,
                0,
                new Plot.Range(0, STRONGEST),
                new Plot.Range(0, 1));
        plot.valueAxis("Detection probability");
        plot.bottomAxis("D, the mean's energy over the noise");
        List<String> legend = new ArrayList<>();
        for (double rate : rates(pf)) {
            String colour = COLOURS.get(legend.size() / 2);
            plot.curve(
                    colour + (rate == Digits.of(pf).doubleValue() ? "" : " thin"),
                    strengths(),
                    Arrays.stream(strengths())
                            .map(d -> NeymanPearson.detectionProbability(d, rate))
                            .toArray());
            legend.addAll(List.of(colour, "pf " + Words.significant(rate, 3)));
        }
        plot.legend(legend.toArray(String[]::new));
        return plot.drawing;
    }

    private static Drawing histogram(Mode mode, Surrogates.Verdict verdict, Surrogates surrogates) {
        double[] logs = Arrays.stream(surrogates.copies())
                .map(Math::log10)
                .filter(Double::isFinite)
                .toArray();
        double own = Math.log10(verdict.statistic());
        Plot.Range across = Plot.Range.holding(1, logs, new double[] {own - 0.05, own + 0.05});
        double[] counts = new double[BARS];
        Arrays.stream(logs).forEach(log -> counts[Math.min(BARS - 1, (int) (across.share(log) * BARS))]++);
        Plot.Range up = Plot.Range.around(0, Math.max(10, StatUtils.max(counts)), 10);
        Plot plot = new Plot("Surrogates, " + Looks.name(mode), StudyPage.HALF, 36, 0, across, up);
        plot.valueAxis(Looks.name(mode) + ": copies");
        plot.bottomAxis("log₁₀ of the statistic");
        double[] edges = Looks.steps(across.low(), across.high(), BARS + 1);
        for (int bar = 0; bar < BARS; bar++) {
            plot.drawing.box(
                    "area solid c6", plot.x(edges[bar]), plot.y(0), plot.x(edges[bar + 1]), plot.y(counts[bar]));
        }
        if (Double.isFinite(own)) {
            plot.drawing.line(Looks.colour(mode), plot.x(own), plot.y(0), plot.x(own), plot.y(up.high()));
            plot.legend(Looks.colour(mode), "the segment");
        }
        return plot.drawing;
    }
}
