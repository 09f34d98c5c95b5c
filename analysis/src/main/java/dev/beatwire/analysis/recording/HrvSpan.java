package dev.beatwire.analysis.recording;

import dev.beatwire.dsp.hrv.HrvWindow;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The HRV of a window or of a whole recording.
 *
 * @param figures only those that could be measured
 * @param absentReason why some are missing; empty if none is
 */
record HrvSpan(
        double startSeconds, double endSeconds, int nnCount, Map<HrvFigure, Double> figures, String absentReason) {
    private static final int FEWEST_DIFFERENCES = 2;

    static HrvSpan of(HrvWindow window) {
        Map<HrvFigure, Double> figures = new EnumMap<>(HrvFigure.class);
        for (HrvFigure figure : HrvFigure.values()) {
            if (window.extent() == HrvWindow.Extent.COMPLETE
                    || (window.extent() == HrvWindow.Extent.TIME_DOMAIN && !figure.isSpectral())) {
                figures.put(figure, figure.reader.applyAsDouble(window));
            }
        }
        String reason = switch (window.extent()) {
            case TOO_FEW_NN -> "too few NN intervals";
            case TIME_DOMAIN -> "NN intervals cover under 80 % of the window";
            case COMPLETE -> "";
        };
        double endSeconds = window.endMicros() / 1e6;
        return new HrvSpan(endSeconds - HrvWindow.SECONDS, endSeconds, window.nnCount(), figures, reason);
    }

    /** Time-domain figures over every NN interval; band powers as the mean over the windows that have them. */
    static HrvSpan ofWhole(double seconds, List<FoundBeat> beats, List<HrvSpan> windows) {
        double[] nn = beats.stream()
                .filter(FoundBeat::nn)
                .mapToDouble(beat -> beat.rrMillis().orElseThrow())
                .toArray();
        double[] steps = IntStream.range(1, beats.size())
                .filter(i -> beats.get(i).nn() && beats.get(i - 1).nn())
                .mapToDouble(i -> beats.get(i).rrMillis().orElseThrow()
                        - beats.get(i - 1).rrMillis().orElseThrow())
                .toArray();
        Map<HrvFigure, Double> figures = new EnumMap<>(HrvFigure.class);
        if (steps.length < FEWEST_DIFFERENCES) {
            return new HrvSpan(0, seconds, nn.length, figures, "too few NN intervals");
        }
        double mean = mean(nn, interval -> interval);
        double variance = mean(nn, interval -> (interval - mean) * (interval - mean)) * nn.length / (nn.length - 1);
        figures.put(HrvFigure.MEAN_NN_MS, mean);
        figures.put(HrvFigure.SDNN_MS, Math.sqrt(variance));
        figures.put(HrvFigure.RMSSD_MS, Math.sqrt(mean(steps, step -> step * step)));
        figures.put(HrvFigure.PNN50_PCT, mean(steps, step -> Math.abs(step) > 50 ? 100 : 0));
        Arrays.stream(HrvFigure.values())
                .filter(HrvFigure::isSpectral)
                .forEach(band -> windows.stream()
                        .flatMap(window -> Stream.ofNullable(window.figures.get(band)))
                        .mapToDouble(Double::doubleValue)
                        .average()
                        .ifPresent(power -> figures.put(band, power)));
        boolean complete = figures.size() == HrvFigure.values().length;
        String reason = complete ? "" : "band powers need five minutes that are 80 % NN intervals";
        return new HrvSpan(0, seconds, nn.length, figures, reason);
    }

    private static double mean(double[] values, DoubleUnaryOperator term) {
        return Arrays.stream(values).map(term).average().orElseThrow();
    }
}
