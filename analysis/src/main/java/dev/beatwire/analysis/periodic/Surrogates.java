package dev.beatwire.analysis.periodic;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.apache.commons.math3.stat.StatUtils;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Tests whether the variance depends on the phase, by the sum over k from 1 of |B_k[0]|² / B_0[0]², against copies
 * in which each cycle's departure from the mean is rotated at random.
 *
 * <p>The sum is one of products of two cycles. Coloured noise runs on from a cycle into the next, which rotation would
 * pass off as periodicity, so in every copy the products of neighbours stay as they were recorded.
 */
public final class Surrogates {
    /** With the signal itself they make 1,000, so that p can be 0.1, 0.01 or 0.001 exactly. */
    public static final int COUNT = 999;
    /** Of the mean's power. Below it, what varies is the arithmetic's rounding. */
    private static final double LEAST_VARIANCE = 1e-18;

    private final double statistic;
    private final double[] copies = new double[COUNT];

    /**
     * The outcome without the copies.
     *
     * @param statistic NaN if all cycles are the same
     */
    public record Verdict(double statistic, double p, boolean periodic) {}

    private record Products(double all, double ofNeighbours) {}

    public Surrogates(Cycles cycles, SplittableRandom random) {
        int harmonics = Math.min(Components.HARMONICS, cycles.period());
        double[][] rows = seriesOfSquares(cycles, harmonics);
        double[][] turns = turns(cycles.period(), harmonics);
        double total = StatUtils.sumSq(cycles.centred());
        boolean varies = total > LEAST_VARIANCE * cycles.count() * StatUtils.sumSq(cycles.mean());
        double scale = varies ? 1 / (total * total) : Double.NaN;
        Products recorded = products(rows, () -> turns[0]);
        statistic = scale * recorded.all();
        // Taking off their common mean ties K cycles together, which raises the statistic by K / (K - 1).
        // Rotation cuts that tie.
        double tie = cycles.count() / (cycles.count() - 1.0);
        for (int copy = 0; copy < COUNT; copy++) {
            Products rotated = products(rows, () -> turns[random.nextInt(turns.length)]);
            copies[copy] = scale * (tie * rotated.all() - rotated.ofNeighbours() + recorded.ofNeighbours());
        }
    }

    public Verdict verdict(double pf) {
        long lower = Arrays.stream(copies).filter(copy -> copy < statistic).count();
        double p = (1.0 + COUNT - lower) / (1 + COUNT);
        return new Verdict(statistic, p, p <= pf);
    }

    /** The statistic of each copy. */
    public double[] copies() {
        return copies.clone();
    }

    /** By cycle: the harmonics from 1, real and imaginary parts in turn. A rotation only turns their phases. */
    private static double[][] seriesOfSquares(Cycles cycles, int harmonics) {
        DoubleFFT_1D fourier = new DoubleFFT_1D(cycles.period());
        double[][] rows = new double[cycles.count()][];
        for (int cycle = 0; cycle < rows.length; cycle++) {
            double[] squares = new double[2 * cycles.period()];
            for (int phase = 0; phase < cycles.period(); phase++) {
                double value = cycles.centred()[cycle * cycles.period() + phase];
                squares[phase] = value * value;
            }
            fourier.realForwardFull(squares);
            rows[cycle] = Arrays.copyOfRange(squares, 2, 2 * harmonics);
        }
        return rows;
    }

    private static double[][] turns(int period, int harmonics) {
        double[][] turns = new double[period][2 * (harmonics - 1)];
        for (int shift = 0; shift < period; shift++) {
            for (int k = 1; k < harmonics; k++) {
                turns[shift][2 * k - 2] = Math.cos(2 * Math.PI * k * shift / period);
                turns[shift][2 * k - 1] = Math.sin(2 * Math.PI * k * shift / period);
            }
        }
        return turns;
    }

    private static Products products(double[][] rows, Supplier<double[]> turnOfNextRow) {
        double[] sum = new double[rows[0].length];
        double[] before = new double[sum.length];
        double neighbours = 0;
        for (double[] row : rows) {
            double[] turn = turnOfNextRow.get();
            for (int i = 0; i < sum.length; i += 2) {
                double real = row[i] * turn[i] - row[i + 1] * turn[i + 1];
                double imaginary = row[i] * turn[i + 1] + row[i + 1] * turn[i];
                sum[i] += real;
                sum[i + 1] += imaginary;
                neighbours += real * before[i] + imaginary * before[i + 1];
                before[i] = real;
                before[i + 1] = imaginary;
            }
        }
        return new Products(StatUtils.sumSq(sum), 2 * neighbours);
    }
}
