package dev.beatwire.analysis.training;

import dev.beatwire.analysis.classes.Model;
import dev.beatwire.analysis.classes.RecordClass;
import dev.beatwire.analysis.features.Features;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.MultivariateSummaryStatistics;
import org.tribuo.Trainer;
import org.tribuo.classification.Label;
import org.tribuo.classification.LabelFactory;
import org.tribuo.classification.dtree.CARTClassificationTrainer;
import org.tribuo.classification.dtree.impurity.GiniIndex;
import org.tribuo.classification.ensemble.AdaBoostTrainer;
import org.tribuo.classification.libsvm.LibSVMClassificationTrainer;
import org.tribuo.classification.libsvm.SVMClassificationType;
import org.tribuo.classification.sgd.linear.LinearSGDTrainer;
import org.tribuo.classification.sgd.objectives.LogMulticlass;
import org.tribuo.common.libsvm.KernelType;
import org.tribuo.common.libsvm.SVMParameters;
import org.tribuo.math.optimisers.AdaGrad;

/** The ways to learn the classes that are compared. Their settings are fixed, so nothing is chosen on the folds. */
enum Learner {
    PUBLISHED(
            "Published recipe: ten amplitude descriptors",
            examples -> ForestRecipe.PUBLISHED.fit(examples)::probabilities),
    RR_ALONE("RR features alone", examples -> ForestRecipe.RR_ALONE.fit(examples)::probabilities),
    FOREST("Calibrated random forest (the model)", examples -> ForestRecipe.BEST.fit(examples)::probabilities),
    BOOSTED_TREES("Boosted trees", examples -> rival(boostedTrees(), examples)),
    LOGISTIC("Logistic regression", examples -> rival(logistic(), examples)),
    SVM("Support vector machine", examples -> rival(svm(), examples));

    /** A wild value would otherwise decide a linear model alone. */
    private static final double MOST_DEVIATIONS = 4;

    final String title;

    @SuppressWarnings("ImmutableEnumChecker") // The lambdas hold no state.
    private final Function<List<Example>, Function<Features, double[]>> fitting;

    Learner(String title, Function<List<Example>, Function<Features, double[]>> fitting) {
        this.title = title;
        this.fitting = fitting;
    }

    /** Returns what gives a window its probabilities. */
    Function<Features, double[]> fit(List<Example> examples) {
        return fitting.apply(examples);
    }

    private static Trainer<Label> boostedTrees() {
        // AdaBoost's weights sum to 1, so a node's least weight must be tiny.
        return new AdaBoostTrainer(
                new CARTClassificationTrainer(4, 1e-6f, 0, 0.5f, new GiniIndex(), ForestRecipe.SEED),
                150,
                ForestRecipe.SEED);
    }

    private static Trainer<Label> logistic() {
        return new LinearSGDTrainer(new LogMulticlass(), new AdaGrad(0.1), 50, ForestRecipe.SEED);
    }

    private static Trainer<Label> svm() {
        SVMParameters<Label> parameters =
                new SVMParameters<>(new SVMClassificationType(SVMClassificationType.SVMMode.C_SVC), KernelType.RBF);
        parameters.setCost(3);
        parameters.setGamma(1.0 / ForestRecipe.BEST.features().size());
        parameters.setProbability();
        return new LibSVMClassificationTrainer(parameters, ForestRecipe.SEED);
    }

    /** On the forest's features, standardised by the training examples alone. */
    private static Function<Features, double[]> rival(Trainer<Label> trainer, List<Example> examples) {
        List<Model.Column> columns = ForestRecipe.columns(ForestRecipe.BEST.features(), examples);
        List<double[]> rows = examples.stream()
                .map(example -> Model.values(columns, example.middle()))
                .toList();
        MultivariateSummaryStatistics all = new MultivariateSummaryStatistics(columns.size(), true);
        rows.forEach(all::addValue);
        double[] means = all.getMean();
        double[] sds = all.getStandardDeviation();
        UnaryOperator<double[]> standardised = values -> IntStream.range(0, values.length)
                .mapToDouble(i -> sds[i] > 0 ? (values[i] - means[i]) / sds[i] : 0)
                .map(value -> Math.max(-MOST_DEVIATIONS, Math.min(MOST_DEVIATIONS, value)))
                .toArray();
        var model = trainer.train(Tribuo.dataset(
                rows.stream().map(standardised).toList(),
                examples.stream().map(Example::kind).toList()));
        return window -> {
            Map<String, Label> scores = model.predict(Tribuo.example(
                            LabelFactory.UNKNOWN_LABEL, standardised.apply(Model.values(columns, window))))
                    .getOutputScores();
            return RecordClass.ALL.stream()
                    .map(kind -> Optional.ofNullable(scores.get(kind.key())))
                    .mapToDouble(label -> label.map(Label::getScore).orElse(0.0))
                    .toArray();
        };
    }
}
