package dev.beatwire.analysis.statistics;

import java.util.Arrays;

/** Mosii's gate: a series is stationary if its halves have one distribution and it has no unit root. */
public record Stationarity(Gate gate, Verdict halves, DickeyFuller unitRoot) {
    /** With fewer values the tests are still made, but decide nothing. */
    public static final int LEAST = 30;

    /** What the gate says. */
    public enum Gate {
        PASS,
        FAIL,
        TOO_SHORT
    }

    public static Stationarity of(double[] values) {
        int half = values.length / 2;
        Verdict halves = TwoSamples.kolmogorovSmirnov(
                Arrays.copyOf(values, half), Arrays.copyOfRange(values, half, values.length));
        DickeyFuller unitRoot = DickeyFuller.of(values);
        if (values.length < LEAST) {
            return new Stationarity(Gate.TOO_SHORT, halves, unitRoot);
        }
        // A constant series has no regression, and no root either.
        boolean returns = unitRoot.verdict().rejects() || !Numbers.varies(values);
        return new Stationarity(returns && !halves.rejects() ? Gate.PASS : Gate.FAIL, halves, unitRoot);
    }
}
