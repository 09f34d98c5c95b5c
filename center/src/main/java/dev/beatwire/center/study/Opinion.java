package dev.beatwire.center.study;

import com.fasterxml.jackson.databind.JsonNode;
import dev.beatwire.analysis.classes.RecordClass;
import dev.beatwire.analysis.study.Outcome;
import dev.beatwire.center.api.Json;
import dev.beatwire.center.upload.UploadedRecording;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The classifier's result in brief. It is decision support and no diagnosis: only its study shows it, and no alert,
 * ward status or report reads it.
 *
 * @param likeliest the class; null, as the probabilities are, if the record got none
 * @param reasons the measures that spoke most for the class, in English
 * @param cautions what its page warns of, since a class must never be seen without that
 */
record Opinion(
        @Nullable String likeliest,
        @Nullable Map<String, Double> probabilities,
        List<String> reasons,
        List<String> cautions) {
    private static final int MOST_REASONS = 3;

    static Opinion of(Outcome outcome) {
        List<String> cautions = outcome.page().cautions().stream()
                // Every upload of raw files has it, and a caution that is always there teaches people to skip the
                // others.
                .filter(caution -> !caution.startsWith(UploadedRecording.CLOCK_REMARK))
                .toList();
        if (outcome.absentReason().isPresent()) {
            return new Opinion(null, null, List.of(), cautions);
        }
        JsonNode result = outcome.json();
        Map<String, Double> probabilities = new LinkedHashMap<>();
        RecordClass.ALL.forEach(kind ->
                probabilities.put(kind.key(), result.required("p_" + kind.key()).asDouble()));
        List<String> reasons = result.requiredAt("/explanation/features")
                .valueStream()
                .filter(feature -> feature.path("shap").asDouble() > 0)
                .limit(MOST_REASONS)
                .map(feature -> feature.required("words").asText())
                .toList();
        return new Opinion(result.required("class").asText(), probabilities, reasons, cautions);
    }

    String toJson() {
        return Json.MAPPER.valueToTree(this).toString();
    }
}
