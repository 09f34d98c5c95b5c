package dev.beatwire.analysis.forest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShapTest {
    private static final int COLUMNS = 7;
    private static final int CLASSES = 3;

    /** Trees deeper than the columns are many, so paths meet a column again. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 5, 6, 8, 9})
    void shouldEqualShapleysSumOverAllSubsets(int depth) {
        Random random = new Random(depth);
        Forest forest =
                new Forest(Stream.generate(() -> tree(random, depth)).limit(3).toList(), CLASSES);
        for (int trial = 0; trial < 5; trial++) {
            double[] values = random.ints(COLUMNS, 0, 6).asDoubleStream().toArray();
            Shap shap = new Shap(forest, values);
            for (int kind = 0; kind < CLASSES; kind++) {
                double[] worth = worthOfEachSubset(forest, values, kind);
                double sum = shap.base(kind);
                assertThat(sum).isCloseTo(worth[0], within(1e-12));
                for (int column = 0; column < COLUMNS; column++) {
                    assertThat(shap.share(kind, column)).isCloseTo(shapley(worth, column), within(1e-12));
                    sum += shap.share(kind, column);
                }
                assertThat(sum).isCloseTo(forest.vote(values)[kind], within(1e-12));
            }
        }
    }

    @Test
    void shouldShareAnAndEquallyAndGiveAnUnusedColumnNothing() {
        Tree and = new Tree.Split(
                0, 0, new Tree.Leaf(2, 0), new Tree.Split(1, 0, new Tree.Leaf(1, 0), new Tree.Leaf(0, 1)));
        Shap shap = new Shap(new Forest(List.of(and), 2), new double[] {1, 1, 1});
        assertThat(new double[] {shap.base(1), shap.share(1, 0), shap.share(1, 1), shap.share(1, 2)})
                .containsExactly(new double[] {0.25, 0.375, 0.375, 0}, within(1e-12));
    }

    private static Tree tree(Random random, int depth) {
        if (depth == 0) {
            return new Tree.Leaf(1 + random.nextInt(9), random.nextInt(30), random.nextInt(5));
        }
        return new Tree.Split(
                random.nextInt(COLUMNS),
                random.nextInt(5),
                tree(random, depth - 1),
                tree(random, random.nextInt(depth)));
    }

    private static double[] worthOfEachSubset(Forest forest, double[] values, int kind) {
        return IntStream.range(0, 1 << COLUMNS)
                .mapToDouble(known -> forest.trees().stream()
                        .collect(Collectors.averagingDouble(tree -> expected(tree, values, known, kind))))
                .toArray();
    }

    private static double expected(Tree tree, double[] values, int known, int kind) {
        if (!(tree instanceof Tree.Split split)) {
            return (double) ((Tree.Leaf) tree).counts()[kind] / tree.cover();
        }
        double low = expected(split.low(), values, known, kind);
        double high = expected(split.high(), values, known, kind);
        if ((known >> split.column() & 1) == 1) {
            return values[split.column()] <= split.threshold() ? low : high;
        }
        return (low * split.low().cover() + high * split.high().cover()) / split.cover();
    }

    private static double shapley(double[] worth, int column) {
        return IntStream.range(0, worth.length)
                .filter(known -> (known >> column & 1) == 0)
                .mapToDouble(known -> (worth[known | 1 << column] - worth[known])
                        / COLUMNS
                        / CombinatoricsUtils.binomialCoefficient(COLUMNS - 1, Integer.bitCount(known)))
                .sum();
    }
}
