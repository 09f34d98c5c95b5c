package dev.beatwire.center.study;

import dev.beatwire.center.api.TimeSpan;
import dev.beatwire.center.chart.Episode;
import dev.beatwire.center.chart.Episodes;
import dev.beatwire.center.store.Sql;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** When the patient pressed the button. The feed tells only the strip around each press, as an episode for each message. */
final class Presses {
    /** As the recorder cuts that strip. */
    private static final int BEFORE_MILLIS = 20_000;

    private static final int AFTER_MILLIS = 6000;
    private static final int ROUNDING_MILLIS = 8;

    private Presses() {}

    /** In UTC and in order. One whose strip is not whole cannot be timed; it is left out, as is one that a doctor rejected. */
    static List<Long> of(Sql sql, long patient, TimeSpan span) {
        TimeSpan around = new TimeSpan(span.fromMs() - BEFORE_MILLIS, span.toMs() + AFTER_MILLIS);
        Map<Long, Long> startsByEnd = new TreeMap<>();
        for (Episode piece : Episodes.of(sql, patient, around)) {
            if (piece.kind().equals("button") && piece.endMs() != null && !"rejected".equals(piece.verdict())) {
                Long earlier = startsByEnd.remove(piece.startMs());
                startsByEnd.put(piece.endMs(), earlier == null ? piece.startMs() : earlier);
            }
        }
        return startsByEnd.entrySet().stream()
                .filter(strip ->
                        Math.abs(strip.getKey() - strip.getValue() - BEFORE_MILLIS - AFTER_MILLIS) <= ROUNDING_MILLIS)
                .map(strip -> strip.getKey() - AFTER_MILLIS)
                .filter(span::contains)
                .toList();
    }
}
