package dev.beatwire.analysis.study;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.Mustache;
import dev.beatwire.analysis.drawing.Drawing;
import dev.beatwire.analysis.drawing.Table;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A study's page: one HTML file that needs nothing else, 180 mm wide. All text is escaped. */
public final class StudyPage {
    /** The widths in millimetres of a drawing that stands alone, beside one other, and beside two. */
    public static final double WHOLE = 180;

    public static final double HALF = 87;
    public static final double THIRD = 56;

    private static final Mustache PAGE = new DefaultMustacheFactory("report").compile("study.mustache");
    private static final List<String> COLUMNS = List.of("one", "two", "three");

    private final String title;
    private final String record;
    private final List<Map<String, String>> facts = new ArrayList<>();
    private final List<String> cautions = new ArrayList<>();
    private final List<String> answers = new ArrayList<>();
    private final List<String> limits = new ArrayList<>();
    private final List<Map<String, Object>> blocks = new ArrayList<>();

    public StudyPage(String title, String record) {
        this.title = title;
        this.record = record;
    }

    public StudyPage fact(String name, String value) {
        facts.add(Map.of("key", name, "value", value));
        return this;
    }

    public List<String> cautions() {
        return List.copyOf(cautions);
    }

    public StudyPage caution(String text) {
        cautions.add(text);
        return this;
    }

    /** A sentence under "What this means", at the top. */
    public StudyPage answer(String text) {
        // A figure stays on one line with its sign.
        answers.add(text.replace(" %", "\u00a0%").replace("< ", "<\u00a0"));
        return this;
    }

    /** A sentence under "What it does not mean", beside those. */
    public StudyPage limit(String text) {
        limits.add(text);
        return this;
    }

    /** A heading, and how to read what follows it. */
    public StudyPage section(String heading, String reading) {
        blocks.add(Map.of("heading", heading, "reading", reading));
        return this;
    }

    public StudyPage note(String text) {
        blocks.add(Map.of("remark", text));
        return this;
    }

    /** One to three, side by side. */
    public StudyPage drawings(Drawing... row) {
        return row("drawings", Arrays.stream(row).map(Drawing::model).toList());
    }

    /** One to three, side by side. */
    public StudyPage tables(Table... row) {
        return row("tables", Arrays.stream(row).map(Table::model).toList());
    }

    public void write(Writer out) throws IOException {
        Map<String, Object> page = Map.of(
                "study", title,
                "record", record,
                "facts", facts,
                "cautions", cautions,
                "answers", answers,
                "limits", limits,
                "limited", !limits.isEmpty(),
                "blocks", blocks);
        PAGE.execute(out, page).flush();
    }

    private StudyPage row(String kind, List<Map<String, Object>> models) {
        blocks.add(Map.of("columns", COLUMNS.get(models.size() - 1), kind, models));
        return this;
    }
}
