package dev.beatwire.analysis.classes;

import dev.beatwire.analysis.drawing.Drawing;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.features.Feature;
import dev.beatwire.analysis.study.StudyPage;
import java.util.List;

/** The steps from what the model expects of any record to its probability for this one, a row each. */
final class Waterfall {
    private static final int SHOWN_STEPS = 10;
    private static final double ROW = 4.6;
    private static final double RANGE_RIGHT = 100;
    private static final double LEFT = 106;
    private static final double RIGHT = 166;

    private final Drawing drawing;
    private double y = ROW;
    private double level;

    private Waterfall(int rows) {
        drawing = new Drawing("SHAP waterfall", StudyPage.WHOLE, (rows + 1.5) * ROW);
        for (int percent = 0; percent <= 100; percent += 25) {
            drawing.line("rule", x(percent / 100.0), ROW, x(percent / 100.0), (rows + 1) * ROW);
            drawing.text("middle", x(percent / 100.0), ROW - 1.2, percent + " %");
        }
        drawing.text("end", RANGE_RIGHT, ROW - 1.2, "9 in 10 normal records");
    }

    static Drawing of(Explanation explanation) {
        List<Explanation.Step> shown =
                explanation.steps().stream().limit(SHOWN_STEPS).toList();
        int others = explanation.steps().size() - shown.size();
        Waterfall waterfall = new Waterfall(shown.size() + (others > 0 ? 4 : 3));
        waterfall.total("Before looking at the ECG", explanation.base());
        for (Explanation.Step step : shown) {
            waterfall.range(step.column());
            waterfall.step(step.words(), step.share());
        }
        if (others > 0) {
            waterfall.step(Words.count(others, "other measure"), explanation.vote() - waterfall.level);
        }
        waterfall.step("Calibration, from a vote to a probability", explanation.probability() - explanation.vote());
        waterfall.total("Probability of “" + explanation.kind().title() + "” in these 10 s", explanation.probability());
        return waterfall.drawing;
    }

    private void range(Model.Column column) {
        if (!Double.isNaN(column.normalLow())) {
            Feature feature = column.feature();
            String low = feature.print(column.normalLow());
            String high = feature.print(column.normalHigh());
            drawing.text(
                    "end", RANGE_RIGHT, y + 3.1, low.equals(high) ? low : low.replaceFirst(" .*", "") + " to " + high);
        }
    }

    private void total(String words, double value) {
        level = 0;
        row("name", words, "c6", value, ClassPlots.percent(value));
    }

    private void step(String words, double share) {
        row("", words, share > 0 ? "c2" : "c3", share, (share > 0 ? "+" : "") + Words.number(100 * share, 1));
    }

    private void row(String textStyle, String words, String colour, double change, String figure) {
        drawing.text(textStyle, 0, y + 3.1, words);
        drawing.box("area solid " + colour, x(level), y + 0.7, x(level + change), y + ROW - 0.7);
        drawing.text("end " + textStyle, StudyPage.WHOLE, y + 3.1, figure);
        level += change;
        y += ROW;
    }

    private static double x(double share) {
        return LEFT + (RIGHT - LEFT) * Math.max(-0.08, Math.min(1.08, share));
    }
}
