package dev.beatwire.analysis.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.files.CsvTable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a study made: {@code <study>.json}, {@code <study>.html} and {@code <study>-<table>.csv}. */
public final class Outcome {
    private static final int FORMAT_VERSION = 1;

    private final String study;
    private final ObjectNode json = new ObjectMapper().createObjectNode();
    private final StudyPage page;
    private final Map<String, Content> files = new LinkedHashMap<>();
    private @Nullable String reason;

    /** The text of one file, made when it is asked for. */
    public interface Content {
        void write(Writer out) throws IOException;
    }

    public Outcome(String study, String title, Subject subject) {
        this.study = study;
        double rateHz = subject.recording().channels().get(subject.channel()).rateHz();
        fields().put("study", study)
                .put("version", FORMAT_VERSION)
                .put("record", subject.name())
                .put("lead", subject.label(subject.channel()))
                .put("rate_hz", rateHz)
                .time("duration_s", subject.findings().seconds())
                .put("beats", subject.findings().beats().size())
                .texts("remarks", subject.remarks())
                .array("tables");
        page = new StudyPage(title, subject.name())
                .fact("Source", subject.recording().format() + ", recorded")
                .fact("Lead", subject.label(subject.channel()) + ", " + Words.significant(rateHz, 5) + " Hz")
                .fact("Duration", Words.duration(subject.findings().seconds()));
        subject.remarks().forEach(page::caution);
        files.put(study + ".html", page::write);
        files.put(study + ".json", out -> out.write(json.toPrettyString() + "\n"));
    }

    public Fields fields() {
        return new Fields(json);
    }

    public JsonNode json() {
        return json;
    }

    public StudyPage page() {
        return page;
    }

    public <T> void table(String name, CsvTable<T> columns, List<T> rows) {
        String file = study + "-" + name + ".csv";
        json.withArrayProperty("tables").add(file);
        files.put(file, out -> columns.write(out, rows));
    }

    /**
     * The study has no answer.
     *
     * @param why starts in lower case and has no full stop
     * @param figures the headline fields, which become null
     */
    public Outcome absent(String why, String... figures) {
        reason = why;
        Arrays.stream(figures).forEach(json::putNull);
        json.put("absent_reason", why);
        page.answer("No result: " + why + ".");
        return this;
    }

    public Optional<String> absentReason() {
        return Optional.ofNullable(reason);
    }

    /** By name, the page first. */
    public Map<String, Content> files() {
        return Collections.unmodifiableMap(files);
    }

    /** Returns the page. The tables of an earlier run are removed: they would pass for its own. */
    public Path write(Path folder) throws IOException {
        Files.createDirectories(folder);
        for (String name : tablesNamedIn(folder.resolve(study + ".json"))) {
            Files.deleteIfExists(folder.resolve(name));
        }
        for (Map.Entry<String, Content> file : files.entrySet()) {
            try (Writer out = Files.newBufferedWriter(folder.resolve(file.getKey()))) {
                file.getValue().write(out);
            }
        }
        return folder.resolve(study + ".html");
    }

    private List<String> tablesNamedIn(Path earlier) {
        List<String> names = new ArrayList<>();
        try {
            new ObjectMapper().readTree(earlier.toFile()).path("tables").forEach(name -> names.add(name.asText()));
        } catch (IOException e) {
            return List.of();
        }
        return names.stream()
                .filter(name -> name.matches(study + "-[a-z0-9-]+\\.csv"))
                .toList();
    }
}
