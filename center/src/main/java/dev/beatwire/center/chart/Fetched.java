package dev.beatwire.center.chart;

import dev.beatwire.center.api.TimeSpan;
import dev.beatwire.center.feed.Messages;
import dev.beatwire.center.patient.Part;
import dev.beatwire.center.patient.Parts;
import dev.beatwire.center.store.Sql;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How much of a span's real samples the cardiocenter holds.
 *
 * @param recordedMs how much of the span the patient's recordings cover
 * @param missing from the first of that which has not come to the last; null if all has
 * @param request how a request for that stands
 */
public record Fetched(
        long recordedMs,
        long fetchedMs,
        @Nullable TimeSpan missing,
        @Nullable String request) {
    public static Fetched of(Sql sql, long patient, TimeSpan span) {
        List<Part> parts = Parts.of(sql, patient, span);
        long recordedMs = parts.stream().mapToLong(part -> part.utc().millis()).sum();
        List<Part> holes =
                parts.stream().flatMap(part -> holesIn(sql, part).stream()).toList();
        return new Fetched(
                recordedMs,
                recordedMs
                        - holes.stream().mapToLong(hole -> hole.utc().millis()).sum(),
                Parts.extent(holes).orElse(null),
                StripRequests.state(sql, holes).orElse(null));
    }

    private static List<Part> holesIn(Sql sql, Part part) {
        List<TimeSpan> strips = Messages.stripTimes(sql, part.recordingId(), part.fromMs(), part.toMs());
        if (strips.isEmpty()) {
            return List.of(part);
        }
        List<Part> holes = new ArrayList<>();
        long origin = part.startUtcMs();
        long covered = part.fromMs();
        for (TimeSpan strip : strips) {
            holes.add(part.within(new TimeSpan(origin + covered, origin + strip.fromMs())));
            covered = Math.max(covered, strip.toMs());
        }
        holes.add(part.within(new TimeSpan(origin + covered, origin + part.toMs())));
        return holes.stream()
                .filter(hole -> hole.utc().millis() > StripRequests.ROUNDING_MILLIS)
                .toList();
    }
}
