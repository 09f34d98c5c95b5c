package dev.beatwire.analysis.training;

import dev.beatwire.analysis.features.Features;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Scores a learner on patients that it has not seen. Fills, scaling and calibration are all fitted inside the folds. */
final class CrossValidation {
    static final int FOLDS = 5;

    private final List<List<Example>> folds =
            Stream.<List<Example>>generate(ArrayList::new).limit(FOLDS).toList();

    /** Deals the shuffled patients of each class to the folds in turn. A patient's class is that of the first record. */
    CrossValidation(List<Example> examples) {
        List<List<Example>> patients = new ArrayList<>(Example.byPatient(examples));
        Collections.shuffle(patients, new Random(ForestRecipe.SEED));
        patients.sort(
                Comparator.comparing((List<Example> records) -> records.get(0).kind())
                        .thenComparing(records -> records.get(0).isMeasured()));
        for (int i = 0; i < patients.size(); i++) {
            folds.get(i % FOLDS).addAll(patients.get(i));
        }
    }

    Scores score(Function<List<Example>, Function<Features, double[]>> learner, Runnable foldDone) {
        List<Scores.Call> calls = new ArrayList<>();
        for (int i = 0; i < FOLDS; i++) {
            int tested = i;
            Function<Features, double[]> classifier = learner.apply(IntStream.range(0, FOLDS)
                    .filter(fold -> fold != tested)
                    .boxed()
                    .flatMap(fold -> folds.get(fold).stream())
                    .filter(Example::isMeasured)
                    .toList());
            for (Example example : folds.get(tested)) {
                calls.add(new Scores.Call(
                        example.patient(),
                        example.kind(),
                        example.isMeasured() ? example.probabilities(classifier) : new double[0]));
            }
            foldDone.run();
        }
        return new Scores(calls);
    }
}
