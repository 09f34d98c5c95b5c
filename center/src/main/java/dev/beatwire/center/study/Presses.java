package dev.beatwire.center.study;

import dev.beatwire.center.api.TimeSpan;
import dev.beatwire.center.chart.Episode;
import dev.beatwire.center.chart.Episodes;
import dev.beatwire.center.feed.ButtonStrip;
import dev.beatwire.center.store.Sql;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** When the patient pressed the button. An episode tells only the strip around the press. */
final class Presses {
    private Presses() {}

    /** In UTC and in order. One whose strip is not whole cannot be timed; it is left out, as is one that a doctor rejected. */
    static List<Long> of(Sql sql, long patient, TimeSpan span) {
        TimeSpan around =
                new TimeSpan(span.fromMs() - ButtonStrip.BEFORE_MILLIS, span.toMs() + ButtonStrip.AFTER_MILLIS);
        List<Long> presses = new ArrayList<>();
        // Earlier releases stored an episode for each message of the strip, and those are joined here.
        Map<Long, Long> unfinishedByEnd = new HashMap<>();
        for (Episode episode : Episodes.of(sql, patient, around)) {
            if (episode.kind().equals("button") && episode.endMs() != null && !episode.wasRejected()) {
                TimeSpan own = new TimeSpan(episode.startMs(), episode.endMs());
                TimeSpan joined = new TimeSpan(unfinishedByEnd.getOrDefault(own.fromMs(), own.fromMs()), own.toMs());
                if (ButtonStrip.isWhole(own) || ButtonStrip.isWhole(joined)) {
                    presses.add(own.toMs() - ButtonStrip.AFTER_MILLIS);
                } else {
                    unfinishedByEnd.put(joined.toMs(), joined.fromMs());
                }
            }
        }
        return presses.stream().filter(span::contains).sorted().toList();
    }
}
