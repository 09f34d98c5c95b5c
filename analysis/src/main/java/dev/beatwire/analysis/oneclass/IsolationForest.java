package dev.beatwire.analysis.oneclass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.special.Gamma;
import org.jspecify.annotations.Nullable;

/** Liu, Ting and Zhou: random cuts set an unusual vector apart sooner. The score lies between 0 and 1. */
final class IsolationForest implements Scorer {
    private static final int TREES = 100;
    private static final int MOST_ROWS_A_TREE = 256;

    private final List<Node> trees = new ArrayList<>();
    private final double usualDepth;

    /** A cut, or a leaf with the depth that it stands for. */
    private record Node(
            int column,
            double value,
            @Nullable Node below,
            @Nullable Node above) {}

    IsolationForest(double[][] rows) {
        int count = Math.min(rows.length, MOST_ROWS_A_TREE);
        int deepest = Integer.SIZE - Integer.numberOfLeadingZeros(count - 1);
        Random random = new Random(1);
        for (int tree = 0; tree < TREES; tree++) {
            trees.add(grow(Arrays.asList(Rows.sample(rows, count, random)), 0, deepest, random));
        }
        usualDepth = meanDepth(count);
    }

    @Override
    public double score(double[] vector) {
        double depths = 0;
        for (Node tree : trees) {
            Node node = tree;
            while (node.below != null && node.above != null) {
                node = vector[node.column] <= node.value ? node.below : node.above;
            }
            depths += node.value;
        }
        return Math.pow(2, -depths / TREES / usualDepth);
    }

    private static Node grow(List<double[]> rows, int depth, int deepest, Random random) {
        int columns = depth < deepest && rows.size() > 1 ? rows.get(0).length : 0;
        for (int tried = 0, first = random.nextInt(Math.max(1, columns)); tried < columns; tried++) {
            int column = (first + tried) % columns;
            DoubleSummaryStatistics range =
                    rows.stream().mapToDouble(row -> row[column]).summaryStatistics();
            if (range.getMax() > range.getMin()) {
                double cut = random.nextDouble(range.getMin(), range.getMax());
                return new Node(
                        column,
                        cut,
                        grow(rows.stream().filter(row -> row[column] <= cut).toList(), depth + 1, deepest, random),
                        grow(rows.stream().filter(row -> row[column] > cut).toList(), depth + 1, deepest, random));
            }
        }
        return new Node(0, depth + meanDepth(rows.size()), null, null);
    }

    /** Of a random tree over so many rows. */
    private static double meanDepth(int count) {
        return count <= 2 ? count - 1 : 2 * (Math.log(count - 1.0) + Gamma.GAMMA) - 2 * (count - 1.0) / count;
    }
}
