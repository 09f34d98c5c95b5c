package dev.beatwire.analysis.fitted;

import java.util.stream.Collectors;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import dev.beatwire.analysis.cycle.Cycle;
import dev.beatwire.analysis.cycle.DeepTier;
import java.util.Deque;
import org.jtransforms.fft.DoubleFFT_1D;
import java.util.stream.IntStream;
import java.util.function.IntToDoubleFunction;
import dev.beatwire.analysis.cycle.Knot;
import java.util.List;
import java.util.Random;
import dev.beatwire.analysis.cycle.Ranks;
import dev.beatwire.analysis.cycle.RhythmFunction;
import java.util.Set;
import java.util.function.Supplier;
import dev.beatwire.analysis.cycle.Unsuited;

/**
 * The record's own RR intervals in new orders that keep their spectrum: the ranks of a series with the same Fourier
 * amplitudes and random phases. Each takes its zones from a real cycle of about that length, and TP gives way.
 */
final class RhythmModel {
    /** A cycle is picked from this share of them, around the interval's rank. */
    private static final double NEAR_SHARE = 0.1;

    private static final double SHORTEST_ZONE_SECONDS = 0.002;

    private final List<Cycle> patterns;
    /** Their indices, by the time from R to their end. */
    private final List<Integer> byLength;

    private final double[] sortedIntervals;
    private final double[] spectrum;

    /** A drawn cycle, and the index of the real one that it follows. */
    record Drawn(Cycle cycle, int pattern) {}

    private record Turn(int rank, int pattern) {}

    RhythmModel(RhythmFunction rhythm, List<Cycle> patterns) throws Unsuited {
        List<Cycle> cycles = rhythm.cycles();
        double[] intervals = IntStream.range(0, rhythm.rows())
                .filter(rhythm::isFollowed)
                .mapToDouble(row -> rhythm.secondsOn(row, cycles.get(row).at(Knot.R), 1))
                .toArray();
        if (Math.min(intervals.length, patterns.size()) < DeepTier.LEAST_CYCLES / 2) {
            throw new Unsuited("too irregular: only " + intervals.length + " clean cycles follow another");
        }
        this.patterns = patterns;
        byLength = order(patterns.size(), i -> patterns.get(i).end() - patterns.get(i).at(Knot.R));
        sortedIntervals = Ranks.sorted(Arrays.stream(intervals));
        spectrum = Arrays.copyOf(intervals, 2 * intervals.length);
        new DoubleFFT_1D(intervals.length).realForwardFull(spectrum);
    }

    /** Cycles without end, the first from time 0 and each from where the last ended. */
    Supplier<Drawn> draw(Random random) {
        return new Supplier<>() {
            private final Deque<Turn> coming = round(random, random.nextInt(sortedIntervals.length));
            private double start;

            @Override
            public Drawn get() {
                Turn turn = coming.remove();
                if (coming.isEmpty()) {
                    coming.addAll(round(random, turn.rank));
                }
                Cycle following = patterns.get(coming.element().pattern);
                double afterR = sortedIntervals[turn.rank] - (following.at(Knot.R) - following.start());
                Cycle cycle = placed(patterns.get(turn.pattern), start, afterR);
                start = cycle.end();
                return new Drawn(cycle, turn.pattern);
            }
        };
    }

    /** Every interval once, and every pattern equally often: by chance alone, a rare wide beat would sway the variance. */
    private Deque<Turn> round(Random random, int lastRank) {
        int count = sortedIntervals.length;
        double[] blurred = IntStream.range(0, count)
                .mapToDouble(rank -> rank + NEAR_SHARE * count * random.nextDouble())
                .toArray();
        List<Integer> places = order(count, order(count, rank -> blurred[rank])::get);
        double offset = random.nextDouble();
        return reordered(random, lastRank).stream()
                .map(rank -> new Turn(rank, byLength.get((int) ((places.get(rank) + offset) * byLength.size() / count))))
                .collect(Collectors.toCollection(ArrayDeque::new));
    }

    /** Where there is no room for TP, ST and T give way too. */
    private static Cycle placed(Cycle pattern, double start, double afterR) {
        double qrsEnd = pattern.at(Knot.QRS_END);
        double end = Math.max(pattern.at(Knot.R) + afterR, qrsEnd + 3 * SHORTEST_ZONE_SECONDS);
        double squeeze = Math.min(1, (end - SHORTEST_ZONE_SECONDS - qrsEnd) / (pattern.at(Knot.T_END) - qrsEnd));
        return new Cycle(
                Arrays.stream(Knot.values())
                        .mapToDouble(knot -> switch (knot) {
                            case NEXT_P_ONSET -> end;
                            case T_ONSET, T_END -> qrsEnd + squeeze * (pattern.at(knot) - qrsEnd);
                            default -> pattern.at(knot);
                        })
                        .map(time -> start + (time - pattern.start()))
                        .toArray(),
                Set.of());
    }

    /** Ranks. The order is a ring, and is entered after the last rank. */
    private List<Integer> reordered(Random random, int lastRank) {
        int count = sortedIntervals.length;
        double[] series = new double[2 * count];
        for (int k = 1; k <= count / 2; k++) {
            double amplitude = Math.hypot(spectrum[2 * k], spectrum[2 * k + 1]);
            double phase = 2 * Math.PI * random.nextDouble();
            series[2 * k] = amplitude * Math.cos(phase);
            series[2 * k + 1] = amplitude * Math.sin(phase);
        }
        new DoubleFFT_1D(count).complexInverse(series, false);
        List<Integer> places = order(count, place -> series[2 * place]);
        List<Integer> ranks = new ArrayList<>(order(count, places::get));
        Collections.rotate(ranks, -places.get(lastRank) - 1);
        return ranks;
    }

    private static List<Integer> order(int count, IntToDoubleFunction key) {
        return IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(key::applyAsDouble))
                .toList();
    }
}
