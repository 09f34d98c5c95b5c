package dev.beatwire.analysis.forest;

import java.util.Arrays;

/** A decision tree, or a branch of one. */
public sealed interface Tree {
    /** How many training examples came this way. */
    long cover();

    /** The most splits on a path. */
    int depth();

    /** The leaf that those values lead to. */
    Leaf leafOf(double[] values);

    /** Values up to the threshold go to the low branch. */
    record Split(int column, double threshold, Tree low, Tree high, long cover) implements Tree {
        public Split(int column, double threshold, Tree low, Tree high) {
            this(column, threshold, low, high, low.cover() + high.cover());
        }

        @Override
        public int depth() {
            return 1 + Math.max(low.depth(), high.depth());
        }

        @Override
        public Leaf leafOf(double[] values) {
            return branchOf(values).leafOf(values);
        }

        Tree branchOf(double[] values) {
            return values[column] <= threshold ? low : high;
        }
    }

    /** How many examples of each class ended here. Its vote is their shares. */
    @SuppressWarnings("ArrayRecordComponent") // Only carried, never compared.
    record Leaf(int[] counts, long cover) implements Tree {
        public Leaf(int... counts) {
            this(counts, Arrays.stream(counts).asLongStream().sum());
        }

        @Override
        public int depth() {
            return 0;
        }

        @Override
        public Leaf leafOf(double[] values) {
            return this;
        }

        double vote(int forClass) {
            return (double) counts[forClass] / cover;
        }
    }
}
