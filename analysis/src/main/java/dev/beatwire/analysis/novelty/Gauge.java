package dev.beatwire.analysis.novelty;

import dev.beatwire.analysis.cycle.Cycle;
import dev.beatwire.analysis.cycle.DeepTier;
import dev.beatwire.analysis.cycle.Knot;
import dev.beatwire.analysis.cycle.Ranks;
import dev.beatwire.analysis.cycle.Zone;
import dev.beatwire.analysis.cycle.Zoning;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.recording.FoundBeat;
import dev.beatwire.analysis.study.SampleReader;
import dev.beatwire.analysis.study.Samples;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.dsp.quality.SignalState;
import dev.beatwire.dsp.wave.Measure;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Measures beats against the usual one. Amplitudes are read in the usual beat's zones, laid on the QRS: to stretch a
 * wide beat onto its own bounds would hide what is wrong with it. The pipeline's classes play no part.
 */
final class Gauge {
    static final List<String> DURATIONS = List.of("P", "PQ", "QRS", "J to T peak", "T peak to end", "RR");
    static final int RR = DURATIONS.indexOf("RR");

    /** The TP zone is left out: it holds only the ends of the neighbours. */
    private static final List<Zone> ZONES = List.of(Zone.P, Zone.PQ, Zone.QRS, Zone.ST, Zone.T);

    private static final int[] POINTS_A_ZONE = {8, 4, 20, 6, 12};
    /** Each point is the mean of so many readings, or muscle noise would fold into it. */
    private static final int READINGS = 4;

    private static final List<Measure> MARKS = List.of(
            Measure.P_ONSET_MICROS,
            Measure.P_END_MICROS,
            Measure.QRS_ONSET_MICROS,
            Measure.QRS_END_MICROS,
            Measure.T_PEAK_MICROS,
            Measure.T_END_MICROS);
    /** On either side of a beat: those whose median interval is the rate of the moment. */
    private static final int RATE_BEATS = 4;
    /** A beat needs a good signal this far around its R mark, which is as far as its waves reach. */
    private static final double GOOD_SECONDS = 0.5;

    private final Cycle usual;
    private final Alignment alignment;
    private final double[] offsets;

    Gauge(DeepTier tier) {
        usual = tier.rhythm().reference();
        alignment = new Alignment(tier);
        offsets = IntStream.range(0, ZONES.size())
                .boxed()
                .flatMapToDouble(z -> {
                    int count = READINGS * POINTS_A_ZONE[z];
                    Zone zone = ZONES.get(z);
                    return IntStream.range(0, count)
                            .mapToDouble(i -> usual.at(zone.from()) + usual.seconds(zone) * (i + 0.5) / count);
                })
                .toArray();
    }

    /** The beats of the span that lie in a good signal. They are deviations once they have been centred. */
    List<Measured> measure(Subject subject, Period span) throws IOException {
        List<FoundBeat> beats = subject.findings().beats(span.from(), span.to());
        List<Measured> measured = new ArrayList<>();
        try (SampleReader reader = subject.openEcg()) {
            Samples samples = null;
            double heldUntil = 0;
            for (int i = 0; i < beats.size(); i++) {
                double seconds = beats.get(i).timeSeconds();
                if (!isGood(subject.findings().states(), seconds)) {
                    continue;
                }
                if (samples == null || seconds > heldUntil) {
                    heldUntil = seconds + 60;
                    samples = reader.read(seconds - Zoning.LONGEST_RR_SECONDS, heldUntil + Zoning.LONGEST_RR_SECONDS);
                }
                double rrSeconds = rrAround(beats, i);
                // Fridericia: repolarisation shortens with the cube root of the interval.
                double stretch = Math.cbrt(rrSeconds / usual.seconds());
                double aligned = alignment.of(samples, seconds);
                double[] amplitudes = amplitudes(samples, aligned, stretch);
                if (Double.isFinite(amplitudes[0])) {
                    measured.add(
                            new Measured(seconds, aligned, amplitudes, durations(beats.get(i), rrSeconds, stretch)));
                }
            }
        }
        return measured;
    }

    /** Takes the examples' mean amplitudes and median durations from each beat, in place. A wave not found counts as usual. */
    static void centre(List<Measured> beats, List<Measured> examples) {
        for (Feature feature : Feature.values()) {
            double[][] rows = feature.of(examples);
            double[] centre = new double[rows[0].length];
            Arrays.setAll(centre, i -> {
                DoubleStream column = Arrays.stream(rows).mapToDouble(row -> row[i]);
                return feature == Feature.AMPLITUDE ? column.average().orElseThrow() : Ranks.median(column);
            });
            for (Measured beat : beats) {
                double[] values = feature.of(beat);
                Arrays.setAll(values, i -> Double.isNaN(values[i] - centre[i]) ? 0 : values[i] - centre[i]);
            }
        }
    }

    private static boolean isGood(NavigableMap<Double, SignalState> states, double seconds) {
        Double first = states.floorKey(seconds - GOOD_SECONDS);
        return states.subMap(first == null ? seconds - GOOD_SECONDS : first, seconds + GOOD_SECONDS).values().stream()
                .allMatch(state -> state == SignalState.GOOD);
    }

    private double rrAround(List<FoundBeat> beats, int index) {
        // An even count, or bigeminy would have the short and the long interval by turns.
        double millis = Ranks.median(
                beats.subList(Math.max(0, index - RATE_BEATS), Math.min(beats.size(), index + RATE_BEATS)).stream()
                        .flatMapToDouble(beat -> beat.rrMillis().stream()));
        return Double.isNaN(millis) ? usual.seconds() : Math.min(Zoning.LONGEST_RR_SECONDS, millis / 1000);
    }

    /** Less their mean, which is what is left of the wander. All are NaN if a sample is missing. */
    private double[] amplitudes(Samples samples, double seconds, double stretch) {
        double qrsEnd = usual.at(Knot.QRS_END);
        double[] values = new double[offsets.length / READINGS];
        for (int i = 0; i < offsets.length; i++) {
            double offset = offsets[i] > qrsEnd ? qrsEnd + (offsets[i] - qrsEnd) * stretch : offsets[i];
            values[i / READINGS] += samples.at(seconds + offset) / READINGS;
        }
        double level = StatUtils.mean(values);
        Arrays.setAll(values, i -> values[i] - level);
        return values;
    }

    /** From mark to mark, and last the interval before the beat less that of the moment. NaN where not measured. */
    private static double[] durations(FoundBeat beat, double rrSeconds, double stretch) {
        double[] durations = new double[DURATIONS.size()];
        for (int i = 0; i + 1 < MARKS.size(); i++) {
            double micros = beat.waves().get(MARKS.get(i + 1)).orElse(Double.NaN)
                    - beat.waves().get(MARKS.get(i)).orElse(Double.NaN);
            durations[i] = micros / 1e6 / (i < MARKS.indexOf(Measure.QRS_END_MICROS) ? 1 : stretch);
        }
        durations[RR] = beat.rrMillis().orElse(Double.NaN) / 1000 - rrSeconds;
        return durations;
    }
}
