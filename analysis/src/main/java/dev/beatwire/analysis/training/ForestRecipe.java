package dev.beatwire.analysis.training;

import dev.beatwire.analysis.classes.Model;
import dev.beatwire.analysis.classes.RecordClass;
import dev.beatwire.analysis.cycle.Ranks;
import dev.beatwire.analysis.features.Feature;
import dev.beatwire.analysis.features.Features;
import dev.beatwire.analysis.forest.Calibration;
import dev.beatwire.analysis.forest.Forest;
import dev.beatwire.analysis.forest.Tree;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.tribuo.classification.Label;
import org.tribuo.classification.dtree.CARTClassificationTrainer;
import org.tribuo.classification.dtree.impurity.GiniIndex;
import org.tribuo.common.tree.Node;
import org.tribuo.common.tree.SplitNode;
import org.tribuo.common.tree.TreeModel;
import org.tribuo.util.Util;

/**
 * How to grow a random forest. Tribuo grows the trees; the bootstrap is ours, so that it draws patients and leaves
 * those out of the bag for the calibration.
 *
 * @param leastInLeaf examples, with their repeats in the bootstrap
 * @param tried how many of the features each split may choose from
 */
record ForestRecipe(List<Feature> features, int trees, int depth, int leastInLeaf, int tried) {
    static final ForestRecipe BEST =
            new ForestRecipe(Feature.of(group -> group != Feature.Group.DESCRIPTORS), 200, 10, 3, 12);
    static final ForestRecipe PUBLISHED = new ForestRecipe(Feature.of(Feature.Group.DESCRIPTORS::equals), 240, 7, 6, 3);
    static final ForestRecipe RR_ALONE = new ForestRecipe(Feature.of(Feature.Group.RR::equals), 240, 7, 6, 3);

    static final long SEED = 1;
    private static final int CLASSES = RecordClass.ALL.size();
    /** Values this coarse keep a threshold of seven digits between them, and a file short. */
    private static final MathContext VALUE_DIGITS = new MathContext(5);

    private static final MathContext THRESHOLD_DIGITS = new MathContext(7);

    /** From measured examples. The columns have no importance yet. */
    Model fit(List<Example> examples) {
        List<Model.Column> columns = columns(features, examples);
        List<List<Example>> patients = Example.byPatient(examples);
        SplittableRandom random = new SplittableRandom(SEED);
        Map<Features, double[]> rounded = new HashMap<>();
        List<Tree> grown = new ArrayList<>();
        List<BitSet> bags = new ArrayList<>();
        for (int tree = 0; tree < trees; tree++) {
            List<double[]> rows = new ArrayList<>();
            List<RecordClass> classes = new ArrayList<>();
            BitSet bag = new BitSet();
            for (int draw = 0; draw < patients.size(); draw++) {
                int patient = random.nextInt(patients.size());
                bag.set(patient);
                // One window a record, so that a long record weighs no more than a short one.
                for (Example example : patients.get(patient)) {
                    Features window = example.windows()
                            .get(random.nextInt(example.windows().size()));
                    rows.add(rounded.computeIfAbsent(
                            window,
                            any -> Arrays.stream(Model.values(columns, window))
                                    .map(value -> round(value, VALUE_DIGITS))
                                    .toArray()));
                    classes.add(example.kind());
                }
            }
            grown.add(grow(rows, classes, random.nextLong()));
            bags.add(bag);
        }
        List<Integer> records = RecordClass.ALL.stream()
                .map(kind -> (int) examples.stream()
                        .filter(example -> example.kind() == kind)
                        .count())
                .toList();
        return new Model("", records, columns, new Forest(grown, CLASSES), calibrate(columns, patients, grown, bags));
    }

    static List<Model.Column> columns(List<Feature> features, List<Example> examples) {
        List<Model.Column> columns = new ArrayList<>();
        for (Feature feature : features) {
            double median = Ranks.median(
                    examples.stream().mapToDouble(example -> example.middle().get(feature)));
            double[] normal = Ranks.sorted(examples.stream()
                    .filter(example -> example.kind() == RecordClass.NORMAL)
                    .mapToDouble(example -> example.middle().get(feature)));
            double fill = Double.isNaN(median) ? 0 : round(median, VALUE_DIGITS);
            columns.add(new Model.Column(feature, fill, Ranks.quantile(normal, 0.05), Ranks.quantile(normal, 0.95), 0));
        }
        return columns;
    }

    private static Calibration calibrate(
            List<Model.Column> columns, List<List<Example>> patients, List<Tree> grown, List<BitSet> bags) {
        List<double[]> votes = new ArrayList<>();
        IntStream.Builder truths = IntStream.builder();
        for (int i = 0; i < patients.size(); i++) {
            int patient = i;
            Forest strangers = new Forest(
                    IntStream.range(0, grown.size())
                            .filter(tree -> !bags.get(tree).get(patient))
                            .mapToObj(grown::get)
                            .toList(),
                    CLASSES);
            for (Example example : patients.get(patient)) {
                votes.add(strangers.vote(Model.values(columns, example.middle())));
                truths.add(example.kind().index());
            }
        }
        return Calibration.fit(votes, truths.build().toArray());
    }

    private Tree grow(List<double[]> rows, List<RecordClass> classes, long seed) {
        TreeModel<Label> model = new CARTClassificationTrainer(
                        depth,
                        2f * leastInLeaf,
                        0,
                        (float) tried / features.size(),
                        new GiniOfFullLeaves(leastInLeaf),
                        seed)
                .train(Tribuo.dataset(rows, classes));
        return copy(
                model, model.getRoot(), IntStream.range(0, rows.size()).boxed().toList(), rows, classes);
    }

    /** Tribuo keeps no counts, which SHAP needs, so the examples are sent down the tree again. */
    private static Tree copy(
            TreeModel<Label> model,
            Node<Label> node,
            List<Integer> here,
            List<double[]> rows,
            List<RecordClass> classes) {
        if (node instanceof SplitNode<Label> split) {
            int column = Tribuo.column(model.getFeatureIDMap(), split.getFeatureID());
            double threshold = round(split.splitValue(), THRESHOLD_DIGITS);
            List<Integer> low = here.stream()
                    .filter(row -> rows.get(row)[column] <= threshold)
                    .toList();
            List<Integer> high = here.stream()
                    .filter(row -> rows.get(row)[column] > threshold)
                    .toList();
            return new Tree.Split(
                    column,
                    threshold,
                    copy(model, split.getLessThanOrEqual(), low, rows, classes),
                    copy(model, split.getGreaterThan(), high, rows, classes));
        }
        int[] counts = new int[CLASSES];
        here.forEach(row -> counts[classes.get(row).index()]++);
        return new Tree.Leaf(counts);
    }

    private static double round(double value, MathContext digits) {
        return new BigDecimal(value, digits).doubleValue();
    }

    /** Tribuo's least child weight only says which nodes may split. This makes a split with a smaller leaf the worst. */
    private static final class GiniOfFullLeaves extends GiniIndex {
        private final int leastInLeaf;

        GiniOfFullLeaves(int leastInLeaf) {
            this.leastInLeaf = leastInLeaf;
        }

        @Override
        public double impurityWeighted(float[] counts) {
            return Util.sum(counts) < leastInLeaf ? Double.POSITIVE_INFINITY : super.impurityWeighted(counts);
        }
    }
}
