package dev.beatwire.analysis.cycle;

import dev.beatwire.analysis.study.SampleReader;
import dev.beatwire.analysis.study.Subject;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** How each cycle of the ECG departs from the mean cycle in amplitude, and from each zone's median in duration. */
@SuppressWarnings("EnumOrdinal") // A day has 100,000 cycles, and an EnumMap would box each value.
public final class Deviations {
    private final List<Cycle> cycles;
    private final double[] medianSeconds;
    private final float[][] rms;
    private final float[][] level;

    private final RhythmFunction rhythm;
    private final double[] mean;

    /** Empty, until the rows are added. */
    public Deviations(DeepTier tier) {
        rhythm = tier.rhythm();
        cycles = rhythm.cycles();
        mean = tier.ecg().mean();
        medianSeconds =
                Arrays.stream(Zone.values()).mapToDouble(tier::medianSeconds).toArray();
        rms = new float[Zone.values().length][cycles.size()];
        level = new float[Zone.values().length][cycles.size()];
    }

    public static Deviations of(Subject subject, DeepTier tier) throws IOException {
        Deviations deviations = new Deviations(tier);
        try (SampleReader reader = subject.openEcg()) {
            tier.rhythm().read(reader, deviations::add);
        }
        return deviations;
    }

    public void add(int row, double[] values) {
        for (Zone zone : Zone.values()) {
            int first = rhythm.pointOf(zone.from());
            int end = rhythm.pointOf(zone.to());
            double sum = 0;
            double squares = 0;
            for (int point = first; point < end; point++) {
                sum += values[point] - mean[point];
                squares += (values[point] - mean[point]) * (values[point] - mean[point]);
            }
            level[zone.ordinal()][row] = (float) (sum / (end - first));
            rms[zone.ordinal()][row] = (float) Math.sqrt(squares / (end - first));
        }
    }

    /** The root of the mean square over the zone. */
    public double rmsMillivolts(int row, Zone zone) {
        return rms[zone.ordinal()][row];
    }

    /** The mean over the zone, with its sign. */
    public double levelMillivolts(int row, Zone zone) {
        return level[zone.ordinal()][row];
    }

    /** NaN where a bound was not measured. */
    public double durationMillis(int row, Zone zone) {
        return 1000 * cycles.get(row).measuredSeconds(zone) - medianMillis(zone);
    }

    public double medianMillis(Zone zone) {
        return 1000 * medianSeconds[zone.ordinal()];
    }

    public long measured(Zone zone) {
        return durations(zone).count();
    }

    public double durationSdMillis(Zone zone) {
        return measured(zone) < 2
                ? Double.NaN
                : Math.sqrt(StatUtils.variance(durations(zone).toArray()));
    }

    /** Over all cycles. */
    public double rmsMillivolts(Zone zone) {
        return Math.sqrt(IntStream.range(0, cycles.size())
                .mapToDouble(row -> Math.pow(rmsMillivolts(row, zone), 2))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN));
    }

    private DoubleStream durations(Zone zone) {
        return IntStream.range(0, cycles.size())
                .mapToDouble(row -> durationMillis(row, zone))
                .filter(Double::isFinite);
    }
}
