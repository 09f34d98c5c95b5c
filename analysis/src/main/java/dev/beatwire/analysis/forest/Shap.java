package dev.beatwire.analysis.forest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Each value's exact Shapley share of a forest's vote, where a value that is left out sends the training examples down
 * both branches (tree SHAP; Lundberg et al., 2020). The base and the shares of a class sum to its vote.
 *
 * <p>A leaf weighs the product, over the columns on its path, of f if the column is known and c if it is not: f is 1
 * if the value follows the path and else 0, and c is the share of examples that do. Shapley's weights are the integrals
 * of t^s (1 - t)^(d - 1 - s), so a column's share is (f - c) times the integral of the others' product of c + t (f - c).
 * That is a polynomial, which Gauss-Legendre quadrature integrates exactly.
 */
public final class Shap {
    private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();

    private final double[] values;
    private final double[] base;
    private final double[][] shares;
    private final double treeWeight;
    private final GaussIntegrator rule;
    private final double[] follows;
    private final double[] covers;
    private final List<Integer> path = new ArrayList<>();

    public Shap(Forest forest, double[] values) {
        this.values = values;
        base = new double[forest.classes()];
        shares = new double[forest.classes()][values.length];
        treeWeight = 1.0 / forest.trees().size();
        rule = RULES.legendre(
                forest.trees().stream().mapToInt(Tree::depth).max().orElseThrow() / 2 + 1, 0, 1);
        follows = new double[values.length];
        covers = new double[values.length];
        Arrays.fill(follows, 1);
        Arrays.fill(covers, 1);
        forest.trees().forEach(this::walk);
    }

    /** The vote when nothing is known. */
    public double base(int forClass) {
        return base[forClass];
    }

    public double share(int forClass, int column) {
        return shares[forClass][column];
    }

    private void walk(Tree tree) {
        if (!(tree instanceof Tree.Split split)) {
            credit(tree.leafOf(values));
            return;
        }
        int column = split.column();
        double followed = follows[column];
        double covered = covers[column];
        boolean first = !path.contains(column);
        if (first) {
            path.add(column);
        }
        boolean low = values[column] <= split.threshold();
        follows[column] = low ? followed : 0;
        covers[column] = covered * split.low().cover() / split.cover();
        walk(split.low());
        follows[column] = low ? 0 : followed;
        covers[column] = covered * split.high().cover() / split.cover();
        walk(split.high());
        follows[column] = followed;
        covers[column] = covered;
        if (first) {
            path.remove(path.size() - 1);
        }
    }

    private void credit(Tree.Leaf leaf) {
        double[] integrals = new double[path.size()];
        for (int point = 0; point < rule.getNumberOfPoints(); point++) {
            double t = rule.getPoint(point);
            double product = rule.getWeight(point) * product(t);
            for (int i = 0; i < integrals.length; i++) {
                integrals[i] += product / factor(path.get(i), t);
            }
        }
        for (int forClass = 0; forClass < base.length; forClass++) {
            double vote = treeWeight * leaf.vote(forClass);
            base[forClass] += vote * product(0);
            for (int i = 0; i < integrals.length; i++) {
                int column = path.get(i);
                shares[forClass][column] += vote * (follows[column] - covers[column]) * integrals[i];
            }
        }
    }

    private double product(double t) {
        double product = 1;
        for (int column : path) {
            product *= factor(column, t);
        }
        return product;
    }

    private double factor(int column, double t) {
        return covers[column] + t * (follows[column] - covers[column]);
    }
}
