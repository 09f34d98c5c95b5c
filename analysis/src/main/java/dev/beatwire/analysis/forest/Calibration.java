package dev.beatwire.analysis.forest;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * Turns a vote v into probabilities in proportion to weight (v + 0.01)^power: temperature scaling, with a bias for each
 * class. A class that was never seen has the weight 0.
 */
public record Calibration(double power, List<Double> weights) {
    /** Keeps a unanimous vote short of certainty. */
    private static final double FLOOR = 0.01;
    /** A normal prior on the logarithms of the power and weights: a few examples that all come out right prove little. */
    private static final double PRIOR_SD = 0.5;

    /** The likeliest, for votes on examples that the voters were not fitted on. */
    public static Calibration fit(List<double[]> votes, int[] truths) {
        int classes = votes.get(0).length;
        Set<Integer> seen = Arrays.stream(truths).boxed().collect(Collectors.toSet());
        Function<double[], Calibration> at = logs -> new Calibration(
                Math.exp(logs[classes]),
                IntStream.range(0, classes)
                        .mapToObj(i -> seen.contains(i) ? Math.exp(logs[i]) : 0.0)
                        .toList());
        ObjectiveFunction loss = new ObjectiveFunction(
                logs -> at.apply(logs).loss(votes, truths) + StatUtils.sumSq(logs) / (2 * PRIOR_SD * PRIOR_SD));
        return at.apply(new SimplexOptimizer(1e-12, 1e-12)
                .optimize(
                        loss,
                        GoalType.MINIMIZE,
                        new InitialGuess(new double[classes + 1]),
                        new NelderMeadSimplex(classes + 1, PRIOR_SD),
                        MaxEval.unlimited())
                .getPoint());
    }

    public double[] probabilities(double[] vote) {
        double[] odds = new double[vote.length];
        Arrays.setAll(odds, i -> weights.get(i) * Math.pow(vote[i] + FLOOR, power));
        return MathArrays.normalizeArray(odds, 1);
    }

    private double loss(List<double[]> votes, int[] truths) {
        return IntStream.range(0, truths.length)
                .mapToDouble(i -> -Math.log(probabilities(votes.get(i))[truths[i]]))
                .sum();
    }
}
