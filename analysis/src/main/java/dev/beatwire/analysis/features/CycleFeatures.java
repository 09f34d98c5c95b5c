package dev.beatwire.analysis.features;

import dev.beatwire.analysis.cycle.Cycle;
import dev.beatwire.analysis.cycle.Ensemble;
import dev.beatwire.analysis.cycle.RhythmFunction;
import dev.beatwire.analysis.cycle.Zoning;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.recording.Findings;
import dev.beatwire.analysis.recording.FoundBeat;
import dev.beatwire.analysis.statistics.Description;
import dev.beatwire.analysis.variability.Series;
import dev.beatwire.dsp.variability.Wave;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/** Mosii's features: the express tier's descriptors, and the spectra of the deep tier's mean and variance cycles. */
final class CycleFeatures {
    private static final List<Feature> DESCRIPTORS = Feature.of(Feature.Group.DESCRIPTORS::equals);
    private static final int LEAST_CYCLES = 3;

    private CycleFeatures() {}

    static void measure(Findings findings, Period span, Strip strip, Features features) {
        List<FoundBeat> beats = findings.beats(span.from(), span.to());
        double[] descriptors =
                Series.of(beats, Wave.R, Series.Kind.AMPLITUDE).description().values();
        for (int i = 0; i < descriptors.length; i++) {
            features.set(DESCRIPTORS.get(i), descriptors[i]);
        }
        Description times = Series.of(beats, Wave.T, Series.Kind.TIME).description();
        features.set(Feature.T_TIME_SD_PCT, 100 * times.sd() / times.mean())
                .set(
                        Feature.T_CHANGE_SD_UV,
                        Series.of(beats, Wave.T, Series.Kind.AMPLITUDE)
                                .description()
                                .sd());
        List<Cycle> clean = Zoning.of(findings, span.from(), span.to()).stream()
                .filter(Zoning.Zoned::isClean)
                .map(Zoning.Zoned::cycle)
                .toList();
        if (clean.size() >= LEAST_CYCLES) {
            measure(new RhythmFunction(clean), strip, features);
        }
    }

    private static void measure(RhythmFunction rhythm, Strip strip, Features features) {
        Ensemble ensemble = new Ensemble(rhythm);
        for (int row = 0; row < rhythm.rows(); row++) {
            ensemble.add(row, Arrays.stream(rhythm.times(row)).map(strip::at).toArray());
        }
        double[] mean = Ensemble.fourierAmplitudes(ensemble.mean());
        double[] variance = Ensemble.fourierAmplitudes(ensemble.variance());
        features.set(Feature.MEAN_CYCLE_PCT, 100 * ensemble.explainedShare())
                .set(Feature.MEAN_LOW_UV, harmonics(mean, 1, 3))
                .set(Feature.MEAN_MIDDLE_UV, harmonics(mean, 4, 9))
                .set(Feature.MEAN_HIGH_UV, harmonics(mean, 10, 20))
                .set(Feature.VARIANCE_HARMONICS_UV2, harmonics(variance, 1, 20));
    }

    private static double harmonics(double[] amplitudes, int first, int last) {
        return Math.sqrt(StatUtils.sumSq(amplitudes, first - 1, last - first + 1));
    }
}
