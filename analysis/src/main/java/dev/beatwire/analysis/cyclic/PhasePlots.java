package dev.beatwire.analysis.cyclic;

import dev.beatwire.analysis.cycle.Ensemble;
import dev.beatwire.analysis.cycle.Folding;
import dev.beatwire.analysis.cycle.Ranks;
import dev.beatwire.analysis.cycle.RhythmFunction;
import dev.beatwire.analysis.cycle.Zone;
import dev.beatwire.analysis.drawing.Drawing;
import dev.beatwire.analysis.drawing.HeatMap;
import dev.beatwire.analysis.drawing.Plot;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.study.StudyPage;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A channel's statistics against the phase of the cycle. */
final class PhasePlots {
    static final String PHASE = "ms from R";
    static final String RHYTHM = "c1";
    static final String FIXED = "c2";
    /** The shares of the distribution whose values are drawn and listed. */
    static final List<Double> QUANTILES = List.of(0.05, 0.25, 0.5, 0.75, 0.95);

    private static final double HEIGHT = 48;

    private final RhythmFunction rhythm;

    PhasePlots(RhythmFunction rhythm) {
        this.rhythm = rhythm;
    }

    static Plot.Range phases(Folding folding) {
        double[] phases = folding.phasesMillis();
        return new Plot.Range(phases[0], 2 * phases[phases.length - 1] - phases[phases.length - 2]);
    }

    /** By quantile, then by point. */
    static double[][] quantiles(Ensemble ensemble) {
        double[][] curves = new double[QUANTILES.size()][Folding.POINTS];
        for (int point = 0; point < Folding.POINTS; point++) {
            double[] sorted = ensemble.distribution(point);
            for (int i = 0; i < curves.length; i++) {
                curves[i][point] = Ranks.quantile(sorted, QUANTILES.get(i));
            }
        }
        return curves;
    }

    Drawing mean(Channel channel) {
        return both("Mean, " + channel.unit(), channel, Ensemble::mean, this::zones);
    }

    /** The two differ by orders of magnitude, so the axis is logarithmic. */
    Drawing variance(Channel channel) {
        Function<Ensemble, double[]> logarithm = ensemble -> Arrays.stream(ensemble.variance())
                .map(value -> Math.log10(Math.max(1e-12, value)))
                .toArray();
        return both("Variance, log₁₀ " + channel.unit() + "²", channel, logarithm, this::zones);
    }

    /** Under the rhythm function and the fixed period, on one scale. */
    List<Drawing> spreads(Channel channel) {
        double[][] own = quantiles(channel.rhythm());
        double[][] fixed = quantiles(channel.fixed());
        Plot.Range range = range(own[0], own[4], fixed[0], fixed[4]);
        return List.of(
                spread("Rhythm function, " + channel.unit(), RHYTHM, channel.rhythm(), own, range),
                spread("Fixed period, " + channel.unit(), FIXED, channel.fixed(), fixed, range));
    }

    Drawing distribution(Channel channel, int point) {
        double[] own = channel.rhythm().distribution(point);
        double[] fixed = channel.fixed().distribution(point);
        double[] shares =
                IntStream.rangeClosed(1, 199).mapToDouble(i -> i / 200.0).toArray();
        Function<double[], double[]> inverse = sorted -> Arrays.stream(shares)
                .map(share -> Ranks.quantile(sorted, share))
                .toArray();
        String title = "Share below a value, at " + Words.number(rhythm.phasesMillis()[point], 0) + " ms";
        Plot plot = new Plot(
                title,
                StudyPage.THIRD,
                HEIGHT,
                0,
                range(inverse.apply(own), inverse.apply(fixed)),
                new Plot.Range(0, 1));
        plot.valueAxis(title);
        plot.bottomAxis(channel.unit());
        plot.curve(FIXED, inverse.apply(fixed), shares);
        plot.curve(RHYTHM, inverse.apply(own), shares);
        return plot.drawing;
    }

    /** Under the rhythm function and the fixed period, each on its own scale: they can differ a hundredfold. */
    static Drawing[] harmonics(String cycleName, Channel channel, Function<Ensemble, double[]> cycle) {
        return new Drawing[] {
            harmonics("Rhythm function: " + cycleName, RHYTHM, cycle.apply(channel.rhythm())),
            harmonics("Fixed period: " + cycleName, FIXED, cycle.apply(channel.fixed()))
        };
    }

    private static Drawing harmonics(String title, String style, double[] cycle) {
        double[] amplitudes = Ensemble.fourierAmplitudes(cycle);
        Plot plot = new Plot(
                title,
                StudyPage.HALF,
                HEIGHT - 14,
                0,
                new Plot.Range(0, Ensemble.HARMONICS + 1),
                range(amplitudes, new double[1]));
        plot.valueAxis(title);
        plot.bottomAxis("Harmonic");
        for (int k = 1; k <= amplitudes.length; k++) {
            plot.drawing.box(
                    "area solid " + style, plot.x(k - 0.35), plot.y(0), plot.x(k + 0.35), plot.y(amplitudes[k - 1]));
        }
        return plot.drawing;
    }

    static Drawing surface(Pair pair, boolean fixed) {
        double[][] surface = fixed ? pair.fixed() : pair.rhythm();
        // The few cells of the QRS would leave the rest white.
        double most = Ranks.quantile(
                Ranks.sorted(
                        Arrays.stream(surface).flatMapToDouble(Arrays::stream).map(Math::abs)),
                0.995);
        Plot.Range phases = phases((fixed ? pair.first().fixed() : pair.first().rhythm()).folding());
        return HeatMap.of(
                fixed ? "Fixed period" : "Rhythm function",
                StudyPage.HALF,
                62,
                new HeatMap.Axis(
                        Words.brief(pair.second().label()) + " (across), " + PHASE, phases.low(), phases.high()),
                new HeatMap.Axis(Words.brief(pair.first().label()) + " (up)", phases.low(), phases.high()),
                new HeatMap.Axis(pair.unit(), -Math.max(1e-18, most), Math.max(1e-18, most)),
                surface);
    }

    /** Of values in any unit, however small. */
    static Plot.Range range(double[]... values) {
        double largest = Arrays.stream(values)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(1);
        return Plot.Range.holding(Math.max(1e-9, largest / 100), values);
    }

    private Drawing both(String title, Channel channel, Function<Ensemble, double[]> cycle, Consumer<Plot> behind) {
        double[] own = cycle.apply(channel.rhythm());
        double[] fixed = cycle.apply(channel.fixed());
        Plot plot = new Plot(title, StudyPage.HALF, HEIGHT, 0, phases(rhythm), range(own, fixed));
        behind.accept(plot);
        plot.valueAxis(title);
        plot.bottomAxis(PHASE);
        plot.legend(RHYTHM, "Rhythm function", FIXED, "Fixed period");
        // Point for point, as the two cycles differ a little in length.
        plot.curve(FIXED, rhythm.phasesMillis(), fixed);
        plot.curve(RHYTHM, rhythm.phasesMillis(), own);
        return plot.drawing;
    }

    private void zones(Plot plot) {
        for (Zone zone : List.of(Zone.P, Zone.QRS, Zone.T)) {
            double from = 1000 * rhythm.reference().at(zone.from());
            double to = 1000 * rhythm.reference().at(zone.to());
            if (rhythm.cycles().stream().anyMatch(cycle -> cycle.measuredSeconds(zone) > 0)) {
                plot.band("night", from, to);
                plot.drawing.text("middle", plot.x((from + to) / 2), HEIGHT - Plot.BOTTOM - 0.8, zone.name());
            }
        }
    }

    private static Drawing spread(String title, String style, Ensemble ensemble, double[][] curves, Plot.Range range) {
        double[] phases = ensemble.folding().phasesMillis();
        Plot plot = new Plot(title, StudyPage.THIRD, HEIGHT, 0, phases(ensemble.folding()), range);
        plot.valueAxis(title);
        plot.bottomAxis(PHASE);
        plot.between("area " + style, phases, curves[0], curves[4]);
        plot.between("area " + style, phases, curves[1], curves[3]);
        plot.curve("thin " + style, phases, curves[2]);
        return plot.drawing;
    }
}
