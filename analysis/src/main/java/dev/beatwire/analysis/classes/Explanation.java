package dev.beatwire.analysis.classes;

import dev.beatwire.analysis.features.Features;
import dev.beatwire.analysis.features.Window;
import dev.beatwire.analysis.forest.Shap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * How one window came by its probability of one class: the base, the steps and the calibration sum to it.
 *
 * @param base the forest's vote when nothing is known
 * @param steps the largest first
 */
record Explanation(Window window, RecordClass kind, double base, List<Step> steps, double probability) {
    /** A feature's SHAP share of the vote. The value is NaN if it was not measured. */
    record Step(Model.Column column, double value, double share) {
        String words() {
            return column.feature().words() + ": " + column.feature().print(value);
        }
    }

    static Explanation of(Model model, Opinion.Judged judged, RecordClass kind) {
        Features features = judged.window().features();
        Shap shap = new Shap(model.forest(), Model.values(model.columns(), features));
        List<Step> steps = new ArrayList<>();
        for (Model.Column column : model.columns()) {
            steps.add(new Step(column, features.get(column.feature()), shap.share(kind.index(), steps.size())));
        }
        steps.sort(Comparator.comparingDouble(step -> -Math.abs(step.share())));
        return new Explanation(judged.window(), kind, shap.base(kind.index()), steps, judged.probability(kind));
    }

    double vote() {
        return base + steps.stream().mapToDouble(Step::share).sum();
    }
}
