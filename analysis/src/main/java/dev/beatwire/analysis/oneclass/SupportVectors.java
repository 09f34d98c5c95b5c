package dev.beatwire.analysis.oneclass;

import java.util.Arrays;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import org.apache.commons.math3.stat.StatUtils;

/** Schölkopf's one-class SVM with a Gaussian kernel, by LIBSVM. The score is -ln of the weighted mean kernel. */
final class SupportVectors implements Scorer {
    /** The share of the examples that may lie outside. */
    private static final double NU = 0.1;
    /** LIBSVM subtracts its offset from the sum, which leaves nothing but rounding under this. */
    private static final double LEAST_KERNEL = 1e-14;

    static {
        // It would print its progress on standard output.
        svm.svm_set_print_string_function(text -> {});
    }

    private final svm_model model;
    private final double totalWeight;

    SupportVectors(double[][] rows) {
        svm_problem problem = new svm_problem();
        problem.l = rows.length;
        problem.x = Arrays.stream(rows).map(SupportVectors::nodes).toArray(svm_node[][]::new);
        problem.y = new double[rows.length];
        double variance = StatUtils.populationVariance(
                Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray());
        svm_parameter parameter = new svm_parameter();
        parameter.svm_type = svm_parameter.ONE_CLASS;
        parameter.kernel_type = svm_parameter.RBF;
        parameter.gamma = variance > 0 ? 1 / (rows[0].length * variance) : 1;
        parameter.nu = NU;
        parameter.eps = 1e-5;
        parameter.cache_size = 16;
        model = svm.svm_train(problem, parameter);
        totalWeight = NU * rows.length;
    }

    @Override
    public double score(double[] vector) {
        double[] decision = new double[1];
        svm.svm_predict_values(model, nodes(vector), decision);
        return Math.max(0, -Math.log(Math.max(LEAST_KERNEL, (decision[0] + model.rho[0]) / totalWeight)));
    }

    private static svm_node[] nodes(double[] vector) {
        svm_node[] nodes = new svm_node[vector.length];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = new svm_node();
            nodes[i].index = i + 1;
            nodes[i].value = vector[i];
        }
        return nodes;
    }
}
