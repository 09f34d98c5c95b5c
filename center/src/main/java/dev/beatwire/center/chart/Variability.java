package dev.beatwire.center.chart;

import dev.beatwire.analysis.hrv.Hrv;
import dev.beatwire.analysis.hrv.NnSeries;
import dev.beatwire.analysis.spectrum.Confidence;
import dev.beatwire.center.api.Refusal;
import dev.beatwire.center.api.TimeSpan;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The heart rate variability of a span, by the doctor's labels.
 *
 * @param absent why each figure that is null is so
 * @param trend columns, with an entry for each five-minute window, at its middle
 */
public record Variability(
        int nnCount,
        Map<String, @Nullable Double> figures,
        Map<String, String> absent,
        Map<String, List<@Nullable Number>> trend,
        @Nullable Spectrum spectrum,
        Poincare poincare) {
    private static final int MOST_PAIRS = 3000;
    private static final double RECORDER_BIN_HZ = 0.01;
    private static final int RECENT_WINDOWS = 6;

    /** {@code source} is "beats", or "recorder" for the mean of its own spectra where it sent no beats. */
    public record Spectrum(double stepHz, List<Double> ms2PerHz, String source) {}

    /** Successive NN intervals, evenly thinned. */
    public record Poincare(List<Integer> xMs, List<Integer> yMs) {}

    public static Variability of(Chart chart) {
        Hrv hrv = ofSpan(chart);
        Map<String, @Nullable Double> figures = new LinkedHashMap<>();
        hrv.figures()
                .names()
                .forEach(name ->
                        figures.put(name, rounded(hrv.figures().get(name).orElse(Double.NaN))));
        List<Window> windows = windows(chart);
        Spectrum spectrum = hrv.density(Hrv.Method.WELCH)
                .map(density -> new Spectrum(
                        Hrv.DENSITY_STEP_HZ, Arrays.stream(density).boxed().toList(), "beats"))
                .orElseGet(() -> chart.beats().isEmpty() ? ofRecorder(windows) : null);
        Map<String, String> absent = hrv.figures().reasons();
        if (chart.beats().isEmpty() && !windows.isEmpty()) {
            absent.replaceAll((name, reason) -> "the feed holds no beats");
        }
        return new Variability(hrv.nnCount(), figures, absent, trend(windows), spectrum, poincare(chart.beats()));
    }

    /** Over the part of the span that has data. */
    public static Hrv ofSpan(Chart chart) {
        TimeSpan span = chart.parts().isEmpty() ? chart.span() : chart.extent();
        return Hrv.brief(chart.nn(span.fromMs()), 0, span.millis() / 1000.0);
    }

    /** The recorder's own, but measured again where a doctor has changed what counts. */
    public static List<Window> windows(Chart chart) {
        Set<Long> touched = touchedWindows(chart);
        if (touched.isEmpty()) {
            return chart.recorderWindows();
        }
        long origin = chart.span().fromMs();
        NnSeries nn = chart.nn(origin);
        return chart.recorderWindows().parallelStream()
                .map(window -> touched.contains(window.endMs())
                        ? Window.of(
                                window.endMs(),
                                Hrv.briefWindow(nn, (window.endMs() - origin) / 1000.0)
                                        .figures())
                        : window)
                .toList();
    }

    /** By their ends. Fibrillation counts too, since the recorder knows of it only some beats into it. */
    private static Set<Long> touchedWindows(Chart chart) {
        NavigableSet<Long> relabelled = chart.beats().stream()
                .filter(Beat::isRelabelled)
                .map(Beat::timeMs)
                .collect(Collectors.toCollection(TreeSet::new));
        List<Episode> fibrillation = chart.episodes().stream()
                .filter(episode -> episode.kind().equals("af"))
                .toList();
        return chart.recorderWindows().stream()
                .map(Window::endMs)
                .filter(end -> !relabelled.subSet(end - Window.MILLIS, end).isEmpty()
                        || fibrillation.stream()
                                .anyMatch(af -> af.startMs() < end && af.endOr(Long.MAX_VALUE) > end - Window.MILLIS))
                .collect(Collectors.toSet());
    }

    public static Confidence.Ensemble reference(Chart chart) {
        double[] powers = powers(chart);
        if (powers.length < Confidence.FEWEST_WINDOWS) {
            throw new Refusal(
                    Refusal.Cause.TOO_FEW_SPECTRA,
                    "A reference needs three five-minute spectra, and the span has " + powers.length + ".");
        }
        return Confidence.Ensemble.of(powers);
    }

    /** The span's last spectra, if it has enough. */
    public static Optional<Confidence.Ensemble> recent(Chart chart) {
        double[] powers = powers(chart);
        return powers.length < Confidence.FEWEST_WINDOWS
                ? Optional.empty()
                : Optional.of(Confidence.Ensemble.of(
                        Arrays.copyOfRange(powers, Math.max(0, powers.length - RECENT_WINDOWS), powers.length)));
    }

    private static double[] powers(Chart chart) {
        return windows(chart).stream()
                .mapToDouble(window -> window.vlfMs2() + window.lfMs2() + window.hfMs2())
                .filter(Double::isFinite)
                .toArray();
    }

    private static Map<String, List<@Nullable Number>> trend(List<Window> windows) {
        Trend trend = new Trend("mean_nn_ms", "sdnn_ms", "rmssd_ms", "lf_ms2", "hf_ms2");
        windows.forEach(window -> trend.add(
                window.endMs(),
                rounded(window.meanNnMs()),
                rounded(window.sdnnMs()),
                rounded(window.rmssdMs()),
                rounded(window.lfMs2()),
                rounded(window.hfMs2())));
        return trend.columns();
    }

    private static @Nullable Spectrum ofRecorder(List<Window> windows) {
        List<List<Double>> spectra = windows.stream()
                .map(Window::binsMs2)
                .filter(bins -> !bins.isEmpty())
                .toList();
        return spectra.isEmpty()
                ? null
                : new Spectrum(
                        RECORDER_BIN_HZ,
                        IntStream.range(0, spectra.get(0).size())
                                .mapToObj(bin -> spectra.stream()
                                                .mapToDouble(bins -> bins.get(bin))
                                                .sum()
                                        / spectra.size()
                                        / RECORDER_BIN_HZ)
                                .toList(),
                        "recorder");
    }

    private static Poincare poincare(List<Beat> beats) {
        int[] pairs = IntStream.range(1, beats.size())
                .filter(i -> beats.get(i).nn()
                        && beats.get(i - 1).nn()
                        && beats.get(i).timeMs() - beats.get(i - 1).timeMs()
                                < 2L * beats.get(i).rrMs())
                .toArray();
        int count = Math.min(MOST_PAIRS, pairs.length);
        List<Integer> kept = IntStream.range(0, count)
                .mapToObj(i -> pairs[(int) ((long) i * pairs.length / count)])
                .toList();
        return new Poincare(
                kept.stream().map(i -> beats.get(i - 1).rrMs()).toList(),
                kept.stream().map(i -> beats.get(i).rrMs()).toList());
    }

    private static @Nullable Double rounded(double value) {
        return Double.isFinite(value) ? Math.round(value * 100) / 100.0 : null;
    }
}
