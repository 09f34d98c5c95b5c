package dev.beatwire.analysis.classes;

import dev.beatwire.analysis.drawing.Drawing;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.study.StudyPage;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The part of a page that says what a model learnt from, and which measures move it most. */
public final class Ranking {
    private static final int SHOWN = 12;
    private static final double ROW = 4.2;
    private static final double LEFT = 70;
    private static final double WIDTH = 95;

    private Ranking() {}

    public static void write(Model model, StudyPage page) {
        List<Model.Column> first = model.ranking().stream().limit(SHOWN).toList();
        Drawing drawing = new Drawing("The measures by their mean SHAP value", StudyPage.WHOLE, first.size() * ROW);
        double largest = Math.max(1e-9, first.get(0).importance());
        for (int i = 0; i < first.size(); i++) {
            Model.Column column = first.get(i);
            double end = LEFT + WIDTH * column.importance() / largest;
            drawing.text("", 0, i * ROW + 2.9, column.feature().words());
            drawing.box("bar", LEFT, i * ROW + 0.7, end, (i + 1) * ROW - 0.7);
            drawing.text("", end + 1, i * ROW + 2.9, Words.number(100 * column.importance(), 1));
        }
        String counts = RecordClass.ALL.stream()
                .map(kind -> Words.whole(model.records().get(kind.index())) + " "
                        + kind.title().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(", "));
        page.section(
                        "What the model looks at in general",
                        "How far each measure moves the votes over the training records: its mean absolute SHAP value,"
                                + " summed over the classes, in percentage points.")
                .drawings(drawing)
                .note("A random forest of " + Words.count(model.forest().trees().size(), "tree") + " on "
                        + Words.count(model.columns().size(), "measure") + ". Training records: " + counts + ". "
                        + model.credit());
    }
}
