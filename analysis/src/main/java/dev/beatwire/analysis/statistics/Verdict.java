package dev.beatwire.analysis.statistics;

/** A test's statistic and its p-value; both NaN where the test cannot be made. */
public record Verdict(double statistic, double p) {
    public static final Verdict NONE = new Verdict(Double.NaN, Double.NaN);
    /** Of every test in the studies of variability. */
    public static final double LEVEL = 0.05;

    public boolean isMade() {
        return !Double.isNaN(p);
    }

    public boolean rejects() {
        return p < LEVEL;
    }
}
