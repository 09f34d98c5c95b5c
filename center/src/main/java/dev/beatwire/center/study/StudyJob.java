package dev.beatwire.center.study;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A study as the API shows it.
 *
 * @param absentReason why one that is done has no result
 * @param problem why it failed
 * @param results the names of its files, the page first
 */
public record StudyJob(
        long id,
        String kind,
        Source source,
        @Nullable Source compare,
        JsonNode options,
        String askedBy,
        long askedMs,
        String state,
        int progressPct,
        @Nullable String absentReason,
        @Nullable String problem,
        List<String> results) {}
