package dev.beatwire.analysis.training;

import dev.beatwire.analysis.classes.Model;
import dev.beatwire.analysis.classes.RecordClass;
import dev.beatwire.analysis.forest.Shap;
import dev.beatwire.formats.signal.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Fits the model that {@code train} writes. */
public final class Training {
    /** One for each fold. */
    private static final int LEAST_PATIENTS = CrossValidation.FOLDS;
    /** The ranking is taken over at most so many records. */
    private static final int MOST_RANKED = 1000;

    private Training() {}

    /** The folder only names the examples in messages. */
    public static Model fit(Path folder, List<Example> examples, String credit) throws BadInputException {
        List<Example> measured = examples.stream().filter(Example::isMeasured).toList();
        requireEnough(folder, measured);
        Model model = ForestRecipe.BEST.fit(measured);
        int ranked = Math.min(MOST_RANKED, measured.size());
        double[] importance = new double[model.columns().size()];
        for (int i = 0; i < ranked; i++) {
            Shap shap = new Shap(
                    model.forest(),
                    Model.values(
                            model.columns(),
                            measured.get(i * measured.size() / ranked).middle()));
            for (RecordClass kind : RecordClass.ALL) {
                Arrays.setAll(
                        importance, column -> importance[column] + Math.abs(shap.share(kind.index(), column)) / ranked);
            }
        }
        List<Model.Column> columns = new ArrayList<>();
        for (Model.Column column : model.columns()) {
            columns.add(new Model.Column(
                    column.feature(),
                    column.fill(),
                    column.normalLow(),
                    column.normalHigh(),
                    importance[columns.size()]));
        }
        return new Model(credit, model.records(), columns, model.forest(), model.calibration());
    }

    private static void requireEnough(Path folder, List<Example> measured) throws BadInputException {
        Map<RecordClass, Set<String>> patients = new EnumMap<>(RecordClass.class);
        measured.forEach(example ->
                patients.computeIfAbsent(example.kind(), any -> new HashSet<>()).add(example.patient()));
        if (patients.size() < 2 || patients.values().stream().anyMatch(some -> some.size() < LEAST_PATIENTS)) {
            String found = patients.entrySet().stream()
                    .map(kind -> kind.getValue().size() + " " + kind.getKey().key())
                    .collect(Collectors.joining(", "));
            throw new BadInputException(
                    folder,
                    "a model needs two classes or more, each with measurable records of " + LEAST_PATIENTS
                            + " patients; there are " + (found.isEmpty() ? "none" : found));
        }
    }
}
