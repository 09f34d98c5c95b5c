package dev.beatwire.analysis.cycle;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * T(t, n): the time from t to the same phase n cycles on. Its points lie evenly on the reference cycle, so each zone has
 * the same number of them in every row.
 */
public record RhythmFunction(List<Cycle> cycles, Cycle reference) implements Folding {
    public RhythmFunction(List<Cycle> cycles) {
        this(cycles, Cycle.median(cycles));
    }

    /** T(t, n) for a time in the cycle of that row. Cycles that were left out are not counted. */
    public double secondsOn(int row, double time, int n) {
        return cycles.get(row).carry(time, cycles.get(row + n)) - time;
    }

    /** Whether the next row is the very next heartbeat. */
    public boolean isFollowed(int row) {
        return row + 1 < cycles.size()
                && Math.abs(cycles.get(row + 1).start() - cycles.get(row).end()) < 1e-6;
    }

    /** The first point at or after a knot. */
    public int pointOf(Knot knot) {
        return (int) Math.ceil(POINTS * (reference.at(knot) - reference.start()) / reference.seconds() - 1e-9);
    }

    @Override
    public int rows() {
        return cycles.size();
    }

    @Override
    public double[] times(int row) {
        double[] times = new double[POINTS + 1];
        Cycle cycle = cycles.get(row);
        Arrays.setAll(times, point -> reference.carry(phase(point), cycle));
        return times;
    }

    @Override
    public boolean holds(double seconds) {
        return true;
    }

    @Override
    public double[] phasesMillis() {
        return IntStream.range(0, POINTS)
                .mapToDouble(point -> 1000 * phase(point))
                .toArray();
    }

    private double phase(int point) {
        return reference.start() + reference.seconds() * point / POINTS;
    }
}
