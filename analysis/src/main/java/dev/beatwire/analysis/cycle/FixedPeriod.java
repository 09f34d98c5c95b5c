package dev.beatwire.analysis.cycle;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** T(t, n) = n T0, with the mean cycle for T0, over the same stretches of signal as a rhythm function. */
public final class FixedPeriod implements Folding {
    private final double periodSeconds;
    private final double firstPhase;
    private final double origin;
    /** Starts and ends in turn. */
    private final double[] edges;

    private final long[] periods;

    public FixedPeriod(RhythmFunction rhythm) {
        List<Cycle> cycles = rhythm.cycles();
        DoubleStream.Builder found = DoubleStream.builder();
        double spanned = 0;
        int intervals = 0;
        for (int first = 0, last = 0; last < cycles.size(); last++) {
            if (!rhythm.isFollowed(last)) {
                found.add(cycles.get(first).start()).add(cycles.get(last).end());
                spanned += cycles.get(last).at(Knot.R) - cycles.get(first).at(Knot.R);
                intervals += last - first;
                first = last + 1;
            }
        }
        edges = found.build().toArray();
        // From R marks, which are surer than P onsets: an error in the period grows with every cycle.
        periodSeconds = intervals > 0 ? spanned / intervals : rhythm.reference().seconds();
        firstPhase = rhythm.reference().start();
        origin = cycles.get(0).at(Knot.R) + firstPhase;
        periods = cycles.stream()
                .flatMapToLong(cycle -> LongStream.rangeClosed(periodAt(cycle.start()), periodAt(cycle.end())))
                .distinct()
                .toArray();
    }

    public double periodSeconds() {
        return periodSeconds;
    }

    @Override
    public int rows() {
        return periods.length;
    }

    @Override
    public double[] times(int row) {
        double[] times = new double[POINTS + 1];
        Arrays.setAll(times, point -> origin + periodSeconds * (periods[row] + (double) point / POINTS));
        return times;
    }

    @Override
    public boolean holds(double seconds) {
        int found = Arrays.binarySearch(edges, seconds);
        return found >= 0 || (-found - 1) % 2 == 1;
    }

    /** From where the first cycle had its R mark. */
    @Override
    public double[] phasesMillis() {
        return IntStream.range(0, POINTS)
                .mapToDouble(point -> 1000 * (firstPhase + periodSeconds * point / POINTS))
                .toArray();
    }

    private long periodAt(double seconds) {
        return (long) Math.floor((seconds - origin) / periodSeconds);
    }
}
