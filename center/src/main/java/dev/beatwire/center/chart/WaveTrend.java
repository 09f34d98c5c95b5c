package dev.beatwire.center.chart;

import dev.beatwire.center.api.TimeSpan;
import dev.beatwire.center.feed.Messages;
import dev.beatwire.center.patient.Part;
import dev.beatwire.center.patient.Parts;
import dev.beatwire.center.store.Sql;
import dev.beatwire.transport.wire.WaveStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How one wave varied from beat to beat, as the recorder described it in each five minutes that are wholly the
 * patient's and in the span. One message in five minutes is read and no beat, so this needs no digest.
 *
 * @param absentReason why no window has a value
 * @param trend columns: the count of values and the ten descriptors
 */
public record WaveTrend(
        String wave,
        String series,
        String unit,
        @Nullable String absentReason,
        Map<String, List<@Nullable Number>> trend) {

    /** Takes P, Q, R, S or T, and "amplitude" or "time". */
    public static WaveTrend of(Sql sql, long patient, TimeSpan span, String wave, String series) {
        boolean ofAmplitude = series.equals("amplitude");
        Trend trend = new Trend(
                "count",
                "mean",
                "median",
                "mode",
                "sd",
                "variance",
                "skewness",
                "kurtosis",
                "range",
                "minimum",
                "maximum");
        Map<Long, WaveStatistics> windows = windows(sql, patient, span, wave);
        boolean measured = false;
        for (Map.Entry<Long, WaveStatistics> window : windows.entrySet()) {
            WaveStatistics.Described own = ofAmplitude
                    ? window.getValue().amplitudeUv()
                    : window.getValue().timeMs();
            if (own != null) {
                measured = true;
                trend.add(
                        window.getKey(),
                        own.count(),
                        own.mean(),
                        own.median(),
                        own.mode(),
                        own.sd(),
                        own.variance(),
                        own.skewness(),
                        own.kurtosis(),
                        own.range(),
                        own.minimum(),
                        own.maximum());
            }
        }
        String absent = windows.isEmpty() ? "no_windows" : "too_few_beats";
        return new WaveTrend(wave, series, ofAmplitude ? "uV" : "ms", measured ? null : absent, trend.columns());
    }

    /** By their ends, in UTC. */
    private static Map<Long, WaveStatistics> windows(Sql sql, long patient, TimeSpan span, String wave) {
        Map<Long, WaveStatistics> windows = new TreeMap<>();
        for (Part part : Parts.of(sql, patient, span)) {
            Messages.endingWindows(sql, part.recordingId(), Window.MILLIS, part.fromMs(), part.toMs())
                    .forEach(message -> message.waves().stream()
                            .filter(statistics -> statistics.wave().equals(wave))
                            .forEach(statistics ->
                                    windows.putIfAbsent(part.startUtcMs() + message.endMillis(), statistics)));
        }
        return windows;
    }
}
