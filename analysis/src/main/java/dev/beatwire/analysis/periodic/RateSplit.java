package dev.beatwire.analysis.periodic;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** Cuts a run of beats where the heart rate changes: the cuts that leave the least scatter of log RR, each at a price. */
final class RateSplit {
    static final int FEWEST_CYCLES = 60;
    static final int MOST_CYCLES = 300;
    /** What a cut saves where the rate steps by 3 % between two of the shortest segments. */
    private static final double PRICE = FEWEST_CYCLES / 2.0 * 0.03 * 0.03;

    /** In a steady rhythm a smaller step stands out, so a cut costs so many squares of its unevenness, if that is less. */
    private static final double STEADY_PRICE = 100;

    private static final double LEAST_PRICE = PRICE / 10;

    private RateSplit() {}

    /** The segments cover the whole run, which must have the fewest cycles or more. */
    static List<Segment> of(Segment run) {
        int cycles = run.cycles();
        double price = Math.max(LEAST_PRICE, Math.min(PRICE, STEADY_PRICE * Math.pow(run.unevenness(), 2)));
        double[] sums = new double[cycles + 1];
        double[] cost = new double[cycles + 1];
        int[] lastCut = new int[cycles + 1];
        for (int end = 1; end <= cycles; end++) {
            sums[end] = sums[end - 1] + Math.log(run.interval(end - 1));
            cost[end] = Double.POSITIVE_INFINITY;
            for (int start = Math.max(0, end - MOST_CYCLES); start <= end - FEWEST_CYCLES; start++) {
                // The scatter but for the sum of squares, which no cut changes.
                double sum = sums[end] - sums[start];
                double total = cost[start] + price - sum * sum / (end - start);
                if (total < cost[end]) {
                    cost[end] = total;
                    lastCut[end] = start;
                }
            }
        }
        Deque<Segment> segments = new ArrayDeque<>();
        for (int end = cycles; end > 0; end = lastCut[end]) {
            segments.addFirst(new Segment(Arrays.copyOfRange(run.peakSeconds(), lastCut[end], end + 1)));
        }
        return List.copyOf(segments);
    }
}
