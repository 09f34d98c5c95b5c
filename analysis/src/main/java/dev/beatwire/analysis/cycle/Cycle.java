package dev.beatwire.analysis.cycle;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** One heart cycle, from its P onset to the next. Its knots strictly increase. */
@SuppressWarnings("EnumOrdinal") // A day has 100,000 cycles, and an EnumMap would box each time.
public final class Cycle {
    private static final List<Knot> KNOTS = List.of(Knot.values());

    private final double[] seconds;
    private final int assumedBits;

    /**
     * @param seconds of each knot
     * @param assumed those that were not measured, and stand where the record's other beats have them
     */
    public Cycle(double[] seconds, Set<Knot> assumed) {
        boolean rising = IntStream.range(1, seconds.length).allMatch(i -> seconds[i] > seconds[i - 1]);
        if (seconds.length != KNOTS.size() || !rising) {
            throw new IllegalArgumentException("not a rising time for each knot: " + Arrays.toString(seconds));
        }
        this.seconds = seconds.clone();
        assumedBits = assumed.stream().mapToInt(knot -> 1 << knot.ordinal()).sum();
    }

    /** With R at 0, and each stretch between knots as long as its median. */
    public static Cycle median(List<Cycle> cycles) {
        double[] times = new double[KNOTS.size()];
        for (int i = 1; i < times.length; i++) {
            int end = i;
            times[i] = times[i - 1]
                    + Ranks.median(cycles.stream().mapToDouble(cycle -> cycle.seconds[end] - cycle.seconds[end - 1]));
        }
        double r = times[Knot.R.ordinal()];
        return new Cycle(Arrays.stream(times).map(time -> time - r).toArray(), Set.of());
    }

    public double at(Knot knot) {
        return seconds[knot.ordinal()];
    }

    public double start() {
        return seconds[0];
    }

    public double end() {
        return seconds[seconds.length - 1];
    }

    public double seconds() {
        return end() - start();
    }

    public boolean isMeasured(Knot knot) {
        return (assumedBits & 1 << knot.ordinal()) == 0;
    }

    public double seconds(Zone zone) {
        return at(zone.to()) - at(zone.from());
    }

    /** NaN where a bound was assumed. */
    public double measuredSeconds(Zone zone) {
        return isMeasured(zone.from()) && isMeasured(zone.to()) ? seconds(zone) : Double.NaN;
    }

    /** When the other cycle has the phase that this one has at that time: t + T(t, n), linear between knots. */
    public double carry(double time, Cycle other) {
        int from = 0;
        while (from < seconds.length - 2 && time >= seconds[from + 1]) {
            from++;
        }
        double share = (time - seconds[from]) / (seconds[from + 1] - seconds[from]);
        return other.seconds[from] + share * (other.seconds[from + 1] - other.seconds[from]);
    }
}
