package dev.beatwire.analysis.forest;

import java.util.Arrays;
import java.util.List;

/** Trees that vote on so many classes. */
public record Forest(List<Tree> trees, int classes) {
    /** The mean of the trees' votes, which sums to 1. */
    public double[] vote(double[] values) {
        double[] vote = new double[classes];
        for (Tree tree : trees) {
            Tree.Leaf leaf = tree.leafOf(values);
            Arrays.setAll(vote, i -> vote[i] + leaf.vote(i) / trees.size());
        }
        return vote;
    }
}
