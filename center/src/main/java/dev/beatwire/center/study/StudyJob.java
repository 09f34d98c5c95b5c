package dev.beatwire.center.study;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A study as the API shows it.
 *
 * @param absentReason why one that is done has no result
 * @param opinion for a study of the class that is done, its {@link Opinion} as JSON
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
        @JsonRawValue @Nullable String opinion,
        @Nullable String problem,
        List<String> results) {}
