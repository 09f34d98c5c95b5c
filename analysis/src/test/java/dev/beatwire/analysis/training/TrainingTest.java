package dev.beatwire.analysis.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.beatwire.analysis.classes.Model;
import dev.beatwire.analysis.classes.RecordClass;
import dev.beatwire.analysis.features.Feature;
import dev.beatwire.analysis.features.Features;
import dev.beatwire.analysis.forest.Tree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TrainingTest {
    private static final List<Feature> TWO = List.of(Feature.RATE_BPM, Feature.QRS_MS);

    private final Random random = new Random(1);

    @Test
    void shouldKeepToTheDepthAndTheLeastLeaf() {
        List<Tree> trees = new ForestRecipe(TWO, 10, 7, 6, 1)
                .fit(unrelated(400, 1))
                .forest()
                .trees();
        assertThat(trees.stream().mapToInt(Tree::depth).max()).hasValue(7);
        assertThat(trees.stream().mapToLong(TrainingTest::smallestLeaf).min()).hasValue(6);
    }

    @Test
    void shouldNotRecogniseAPatientAcrossFoldsOrInTheCalibration() {
        List<Example> examples = unrelated(100, 3);
        ForestRecipe memorising = new ForestRecipe(TWO, 20, 20, 1, 2);
        Model model = memorising.fit(examples);
        assertThat(examples.stream()
                        .filter(example -> RecordClass.likeliest(
                                        model.forest().vote(Model.values(model.columns(), example.middle())))
                                == example.kind()))
                .hasSizeGreaterThan(270);
        assertThat(model.calibration().power()).isLessThan(0.4);
        Scores scores = new CrossValidation(examples).score(some -> memorising.fit(some)::probabilities, () -> {});
        assertThat(scores.calls()).hasSize(300);
        assertThat(scores.accuracy()).isLessThan(0.4);
    }

    @Test
    void shouldGiveEveryFoldItsShareOfEachClass() {
        List<Long> normals = new ArrayList<>();
        new CrossValidation(unrelated(100, 1))
                .score(
                        some -> {
                            normals.add(some.stream()
                                    .filter(example -> example.kind() == RecordClass.NORMAL)
                                    .count());
                            return window -> new double[] {1, 0, 0, 0};
                        },
                        () -> {});
        assertThat(normals).containsExactly(20L, 20L, 20L, 20L, 20L);
    }

    @ParameterizedTest
    @EnumSource(names = {"RR_ALONE", "FOREST", "BOOSTED_TREES", "LOGISTIC", "SVM"})
    void shouldLearnASlowRateFromTwoClasses(Learner learner) {
        Function<Features, double[]> classifier = learner.fit(slowAndNormal(10));
        double[] slow = classifier.apply(new Features().set(Feature.RATE_BPM, 47));
        assertThat(RecordClass.likeliest(slow)).isEqualTo(RecordClass.SINUS_VARIANT);
        assertThat(slow[0] + slow[1]).isCloseTo(1, within(1e-6));
        assertThat(RecordClass.likeliest(classifier.apply(new Features().set(Feature.RATE_BPM, 77))))
                .isEqualTo(RecordClass.NORMAL);
    }

    @Test
    void shouldRankTheFeatureThatDecidesFirstAndRefuseTooFewPatients() throws IOException {
        Model model = Training.fit(Path.of("ward"), slowAndNormal(5), "");
        assertThat(model.ranking().get(0).feature()).isEqualTo(Feature.RATE_BPM);
        assertThat(model.ranking().get(1).importance()).isZero();
        assertThatThrownBy(() -> Training.fit(Path.of("ward"), slowAndNormal(4), ""))
                .hasMessageContaining("there are 4 normal, 4 sinus_variant");
    }

    @Test
    void shouldCountARecordWithNoClassAgainstTheClassifier() {
        Scores scores = new Scores(List.of(
                new Scores.Call("a", RecordClass.ARRHYTHMIA, new double[] {0.1, 0, 0.9, 0}),
                new Scores.Call("b", RecordClass.ARRHYTHMIA, new double[] {0.8, 0, 0.2, 0}),
                new Scores.Call("c", RecordClass.ARRHYTHMIA, new double[0]),
                new Scores.Call("d", RecordClass.NORMAL, new double[] {0.8, 0, 0.2, 0}),
                new Scores.Call("e", RecordClass.NORMAL, new double[0])));
        assertThat(scores.accuracy()).isEqualTo(0.4);
        assertThat(scores.auc()).isEqualTo(1.5 / 6);
        assertThat(scores.classed().auc()).isEqualTo(0.75);
        assertThat(scores.brier()).isCloseTo((0.02 + 1.28 + 0.08) / 3, within(1e-12));
    }

    @Test
    void shouldGiveTheBinomialIntervalForAnAccuracy() {
        Scores.Estimate accuracy = new Scores(IntStream.range(0, 400)
                        .mapToObj(i -> new Scores.Call("p" + i, RecordClass.ALL.get(i % 2), new double[] {1, 0, 0, 0}))
                        .toList())
                .estimate(Scores::accuracy);
        assertThat(accuracy.low()).isCloseTo(0.5 - 1.96 * 0.025, within(0.006));
        assertThat(accuracy.high()).isCloseTo(0.5 + 1.96 * 0.025, within(0.006));
    }

    /** Each patient has like records, whose class has nothing to do with their features. */
    private List<Example> unrelated(int patients, int recordsEach) {
        List<Example> examples = new ArrayList<>();
        for (int i = 0; i < patients; i++) {
            Features features = new Features();
            TWO.forEach(feature -> features.set(feature, random.nextGaussian()));
            examples.addAll(Collections.nCopies(
                    recordsEach, new Example("p" + i, RecordClass.ALL.get(i % 4), List.of(features))));
        }
        return examples;
    }

    private List<Example> slowAndNormal(int each) {
        return IntStream.range(0, 2 * each)
                .mapToObj(i -> new Example(
                        "p" + i,
                        RecordClass.ALL.get(i % 2),
                        List.of(new Features().set(Feature.RATE_BPM, 75 - 30 * (i % 2) + 5 * random.nextDouble()))))
                .toList();
    }

    private static long smallestLeaf(Tree tree) {
        return tree instanceof Tree.Split split
                ? Math.min(smallestLeaf(split.low()), smallestLeaf(split.high()))
                : tree.cover();
    }
}
