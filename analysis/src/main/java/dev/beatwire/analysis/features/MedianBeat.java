package dev.beatwire.analysis.features;

import dev.beatwire.analysis.cycle.Ranks;
import dev.beatwire.analysis.cycle.Unsuited;
import dev.beatwire.analysis.recording.FoundBeat;
import dev.beatwire.analysis.study.Samples;
import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.wave.Measure;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/** A window's usual beat: the median of its normal beats, from their PQ level. Times are seconds from the R mark. */
final class MedianBeat {
    static final double BEFORE_SECONDS = 0.36;
    static final double AFTER_SECONDS = 0.8;
    /** Of the interval before a beat, the most that can hold its P wave rather than the last T. */
    private static final double ATRIAL_SHARE = 0.42;

    private final Strip strip;
    private final List<FoundBeat> usual;
    private final double[] microvolts = new double[Strip.cells(BEFORE_SECONDS + AFTER_SECONDS)];
    final double rr;
    final double qrsOnset;
    final double qrsEnd;
    /** Where it was not found, where it would be at this rate. */
    final double tEnd;
    /** Where the stretch that holds P starts. */
    final double atrialOnset;

    MedianBeat(Strip strip, List<FoundBeat> beats) throws Unsuited {
        this.strip = strip;
        List<FoundBeat> normal =
                beats.stream().filter(beat -> beat.beatClass() == BeatClass.N).toList();
        usual = normal.size() > 1 ? normal : beats;
        rr = Ranks.median(Arrays.stream(RhythmFeatures.intervals(beats)));
        qrsOnset = seconds(Measure.QRS_ONSET_MICROS);
        qrsEnd = seconds(Measure.QRS_END_MICROS);
        if (Double.isNaN(qrsOnset + qrsEnd)) {
            throw new Unsuited("too noisy: no QRS could be measured");
        }
        double found = seconds(Measure.T_END_MICROS);
        tEnd = Math.max(qrsEnd + 0.08, Math.min(0.7, Double.isNaN(found) ? qrsOnset + 0.41 * Math.cbrt(rr) : found));
        atrialOnset = Math.min(qrsOnset - 0.06, -Math.min(0.3, ATRIAL_SHARE * rr));
        double[] levels = usual.stream().mapToDouble(this::level).toArray();
        double[] column = new double[levels.length];
        for (int cell = 0; cell < microvolts.length; cell++) {
            double time = cell / Strip.RATE_HZ - BEFORE_SECONDS;
            Arrays.setAll(column, i -> strip.at(usual.get(i).timeSeconds() + time) - levels[i]);
            microvolts[cell] = Ranks.median(Arrays.stream(column));
        }
    }

    List<FoundBeat> usual() {
        return usual;
    }

    /** Of the usual beats that have it, in the measure's unit. */
    double[] all(Measure measure) {
        return usual.stream()
                .flatMapToDouble(beat -> beat.waves().get(measure).stream())
                .toArray();
    }

    /** The median of a measure of time. */
    double seconds(Measure measure) {
        return Ranks.median(Arrays.stream(all(measure))) / 1e6;
    }

    double at(double seconds) {
        return new Samples(-BEFORE_SECONDS, Strip.RATE_HZ, microvolts).at(seconds);
    }

    double[] between(double from, double to) {
        return sample(this::at, from, to);
    }

    double shareWithP() {
        return (double) all(Measure.P_PEAK_MICROS).length / usual.size();
    }

    /** The correlation of a beat with this one between those times, each less its own trend; NaN if it is cut off. */
    double likeness(FoundBeat beat, double from, double to) {
        double[] own = overChord(between(from, to));
        double[] other = overChord(sample(time -> strip.at(beat.timeSeconds() + time), from, to));
        return new PearsonsCorrelation().correlation(own, other);
    }

    /**
     * In a lead along the heart's axis P, the QRS and T all point up. Disease turns the QRS or T over far more often than
     * P, so P has the largest vote.
     */
    boolean seemsInverted() {
        double[] qrs = between(qrsOnset, qrsEnd);
        double p = extreme(overChord(between(seconds(Measure.P_ONSET_MICROS), seconds(Measure.P_END_MICROS))));
        double net = (StatUtils.max(qrs) + StatUtils.min(qrs)) / (StatUtils.max(qrs) - StatUtils.min(qrs));
        double t = extreme(overChord(between(qrsEnd + 0.04, tEnd)));
        return 2 * shareWithP() * vote(p / 60) + 1.5 * vote(net / 0.6) + vote(t / 150) < 0;
    }

    /** Less the line from the first value to the last. */
    static double[] overChord(double[] values) {
        int last = values.length - 1;
        return IntStream.rangeClosed(0, last)
                .mapToDouble(i -> values[i] - values[0] - (values[last] - values[0]) * i / last)
                .toArray();
    }

    /** The value furthest from 0. */
    static double extreme(double[] values) {
        double highest = StatUtils.max(values);
        double lowest = StatUtils.min(values);
        return highest >= -lowest ? highest : lowest;
    }

    private static double vote(double strength) {
        return Double.isNaN(strength) ? 0 : Math.tanh(strength);
    }

    private static double[] sample(DoubleUnaryOperator curve, double from, double to) {
        return IntStream.rangeClosed(0, Math.max(2, Strip.cells(to - from)))
                .mapToDouble(cell -> curve.applyAsDouble(from + cell / Strip.RATE_HZ))
                .toArray();
    }

    private double level(FoundBeat beat) {
        return StatUtils.mean(sample(time -> strip.at(beat.timeSeconds() + time), qrsOnset - 0.02, qrsOnset - 0.004));
    }
}
