package dev.beatwire.analysis.fitted;

import dev.beatwire.analysis.cycle.Cycle;
import dev.beatwire.analysis.cycle.DeepTier;
import dev.beatwire.analysis.cycle.Knot;
import dev.beatwire.analysis.cycle.RhythmFunction;
import dev.beatwire.analysis.cycle.Unsuited;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The record's own intervals, each with its zones' durations, in new orders that keep their spectrum: the ranks of a
 * series with the same Fourier amplitudes and random phases.
 */
final class RhythmModel {
    /** For each interval, the times from its R mark of the knots up to the next R mark. */
    private final List<double[]> byLength;

    private final double[] spectrum;

    RhythmModel(RhythmFunction rhythm) throws Unsuited {
        List<double[]> intervals = IntStream.range(0, rhythm.rows())
                .filter(rhythm::isFollowed)
                .mapToObj(row ->
                        interval(rhythm.cycles().get(row), rhythm.cycles().get(row + 1)))
                .toList();
        if (intervals.size() < DeepTier.LEAST_CYCLES / 2) {
            throw new Unsuited("too irregular: only " + intervals.size() + " clean cycles follow another");
        }
        byLength = intervals.stream()
                .sorted(Comparator.comparingDouble(RhythmModel::length))
                .toList();
        spectrum = Arrays.copyOf(
                intervals.stream().mapToDouble(RhythmModel::length).toArray(), 2 * intervals.size());
        new DoubleFFT_1D(intervals.size()).realForwardFull(spectrum);
    }

    /** Cycles without end, each beginning where the last ended. The first has its R mark at 0 or later. */
    Supplier<Cycle> draw(Random random) {
        return new Supplier<>() {
            private final Deque<double[]> coming = new ArrayDeque<>();
            private double[] before = byLength.get(random.nextInt(byLength.size()));
            private double start;

            @Override
            public Cycle get() {
                if (coming.isEmpty()) {
                    coming.addAll(reordered(random, length(before)));
                }
                double[] after = coming.remove();
                double r = start + length(before) - before[3];
                double[] times = {
                    start,
                    start + before[4] - before[3],
                    start + before[5] - before[3],
                    r,
                    r + after[0],
                    r + after[1],
                    r + after[2],
                    r + after[3]
                };
                before = after;
                start = times[times.length - 1];
                return new Cycle(times, Set.of());
            }
        };
    }

    /** The order is a ring, and is entered where it is nearest the last interval. */
    private List<double[]> reordered(Random random, double lastLength) {
        int count = byLength.size();
        double[] series = new double[2 * count];
        for (int k = 1; k <= count / 2; k++) {
            double amplitude = Math.hypot(spectrum[2 * k], spectrum[2 * k + 1]);
            double phase = 2 * Math.PI * random.nextDouble();
            series[2 * k] = amplitude * Math.cos(phase);
            series[2 * k + 1] = amplitude * Math.sin(phase);
        }
        new DoubleFFT_1D(count).complexInverse(series, false);
        List<Integer> places = IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(place -> series[2 * place]))
                .toList();
        List<double[]> order = new ArrayList<>(byLength);
        int entry = 0;
        for (int rank = 0; rank < count; rank++) {
            order.set(places.get(rank), byLength.get(rank));
            entry = rank == 0 || length(byLength.get(rank)) <= lastLength ? places.get(rank) : entry;
        }
        Collections.rotate(order, -entry - 1);
        return order;
    }

    private static double[] interval(Cycle cycle, Cycle next) {
        return DoubleStream.of(
                        cycle.at(Knot.QRS_END),
                        cycle.at(Knot.T_ONSET),
                        cycle.at(Knot.T_END),
                        next.start(),
                        next.at(Knot.P_END),
                        next.at(Knot.QRS_ONSET),
                        next.at(Knot.R))
                .map(time -> time - cycle.at(Knot.R))
                .toArray();
    }

    private static double length(double[] interval) {
        return interval[interval.length - 1];
    }
}
