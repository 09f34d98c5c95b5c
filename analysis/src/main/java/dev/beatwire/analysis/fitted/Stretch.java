package dev.beatwire.analysis.fitted;

import dev.beatwire.analysis.cycle.Cycle;
import dev.beatwire.analysis.cycle.Knot;
import dev.beatwire.analysis.cycle.Ranks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * A part of the record, short enough to be taken for steady. It gives its own RR intervals in new orders that keep their
 * spectrum: the ranks of a series with the same Fourier amplitudes and random phases.
 */
final class Stretch {
    /** A pattern is picked from this share of them, around the interval's rank. */
    private static final double NEAR_SHARE = 0.1;

    /** The indices of its patterns, by the time from R to their end. */
    private final List<Integer> byLength;

    private final double[] sortedIntervals;
    private final double[] spectrum;

    /** An interval, and the real cycle of about that length whose zones and residual it takes. */
    record Turn(double rrSeconds, int pattern) {}

    /** Its patterns are those from the first up to the end. */
    Stretch(double[] intervals, List<Cycle> patterns, int first, int end) {
        byLength = order(
                        end - first,
                        i -> patterns.get(first + i).end()
                                - patterns.get(first + i).at(Knot.R))
                .stream()
                .map(i -> first + i)
                .toList();
        sortedIntervals = Ranks.sorted(Arrays.stream(intervals));
        spectrum = Arrays.copyOf(intervals, 2 * intervals.length);
        new DoubleFFT_1D(intervals.length).realForwardFull(spectrum);
    }

    int cycles() {
        return sortedIntervals.length;
    }

    /**
     * Every interval once, and every pattern equally often: by chance alone, a rare wide beat would sway the variance. The
     * order is a ring, and is entered where it is nearest the last interval.
     */
    List<Turn> round(Random random, double lastSeconds) {
        int count = cycles();
        double[] blurred = IntStream.range(0, count)
                .mapToDouble(rank -> rank + NEAR_SHARE * count * random.nextDouble())
                .toArray();
        List<Integer> places = ranks(count, rank -> blurred[rank]);
        double offset = random.nextDouble();
        List<Turn> turns = shuffledRanks(random).stream()
                .map(rank -> new Turn(sortedIntervals[rank], byLength.get((int)
                        ((places.get(rank) + offset) * byLength.size() / count))))
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.rotate(
                turns,
                -order(count, i -> Math.abs(turns.get(i).rrSeconds - lastSeconds))
                                .get(0)
                        - 1);
        return turns;
    }

    private List<Integer> shuffledRanks(Random random) {
        int count = cycles();
        double[] series = new double[2 * count];
        for (int k = 1; k <= count / 2; k++) {
            double amplitude = Math.hypot(spectrum[2 * k], spectrum[2 * k + 1]);
            double phase = 2 * Math.PI * random.nextDouble();
            series[2 * k] = amplitude * Math.cos(phase);
            series[2 * k + 1] = amplitude * Math.sin(phase);
        }
        new DoubleFFT_1D(count).complexInverse(series, false);
        return ranks(count, place -> series[2 * place]);
    }

    private static List<Integer> ranks(int count, IntToDoubleFunction key) {
        return order(count, order(count, key)::get);
    }

    private static List<Integer> order(int count, IntToDoubleFunction key) {
        return IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(key::applyAsDouble))
                .toList();
    }
}
