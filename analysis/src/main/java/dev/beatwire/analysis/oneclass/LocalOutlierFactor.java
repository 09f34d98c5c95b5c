package dev.beatwire.analysis.oneclass;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;

/** Breunig et al.: how much denser a vector's neighbours lie than it does. About 1 for a usual one. */
final class LocalOutlierFactor implements Scorer {
    static final int NEIGHBOURS = 20;
    /** Keeps the density of identical examples finite. */
    private static final double LEAST_REACH = 1e-10;

    private final double[][] rows;
    /** From each example to the last of its neighbours. */
    private final double[] radii;

    private final double[] densities;

    LocalOutlierFactor(double[][] rows) {
        this.rows = rows.clone();
        radii = new double[rows.length];
        densities = new double[rows.length];
        int[][] neighbours = new int[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            double[] distances = distances(rows[i]);
            distances[i] = Double.POSITIVE_INFINITY;
            neighbours[i] = Rows.least(distances, NEIGHBOURS);
            radii[i] = distances[neighbours[i][NEIGHBOURS - 1]];
        }
        Arrays.setAll(densities, i -> density(rows[i], neighbours[i]));
    }

    @Override
    public double score(double[] vector) {
        int[] neighbours = Rows.least(distances(vector), NEIGHBOURS);
        double around = 0;
        for (int neighbour : neighbours) {
            around += densities[neighbour] / NEIGHBOURS;
        }
        return around / density(vector, neighbours);
    }

    private double[] distances(double[] vector) {
        double[] distances = new double[rows.length];
        Arrays.setAll(distances, i -> MathArrays.distance(vector, rows[i]));
        return distances;
    }

    private double density(double[] vector, int[] neighbours) {
        double reach = LEAST_REACH;
        for (int neighbour : neighbours) {
            reach += Math.max(radii[neighbour], MathArrays.distance(vector, rows[neighbour])) / NEIGHBOURS;
        }
        return 1 / reach;
    }
}
