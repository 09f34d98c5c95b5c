package dev.beatwire.analysis.features;

import dev.beatwire.analysis.cycle.Ranks;
import dev.beatwire.analysis.filter.Biquad;
import dev.beatwire.analysis.recording.FoundBeat;
import dev.beatwire.dsp.wave.Measure;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Whether one P wave leads to every QRS, and what else the atria do between beats. */
final class AtrialFeatures {
    /** Flutter and fibrillation waves lie between these. */
    private static final Biquad LOWEST = Biquad.highPass(3 / Strip.RATE_HZ);

    private static final Biquad HIGHEST = Biquad.lowPass(12 / Strip.RATE_HZ);
    private static final double CLEAR_OF_QRS_SECONDS = 0.02;
    /** A baseline that moves less than this in 24 ms looks flat on paper. */
    private static final double QUIET_MICROVOLTS = 12;

    private static final int QUIET_CELLS = Strip.cells(0.024);

    private AtrialFeatures() {}

    static double likeness(MedianBeat median, FoundBeat beat) {
        return median.likeness(beat, median.atrialOnset, median.qrsOnset - CLEAR_OF_QRS_SECONDS);
    }

    static void measure(Strip strip, MedianBeat median, Features features) {
        double[] atrial = median.between(median.atrialOnset, median.qrsOnset - CLEAR_OF_QRS_SECONDS);
        double residue = residue(strip, median);
        features.set(Feature.P_BEATS_PCT, 100 * median.shareWithP())
                .set(
                        Feature.P_LIKENESS,
                        Ranks.median(median.usual().stream().mapToDouble(beat -> likeness(median, beat))))
                .set(Feature.P_DEPTH_UV, -StatUtils.min(atrial))
                .set(Feature.ATRIAL_RESIDUE_UV, residue)
                .set(Feature.ATRIAL_RESIDUE_PCT, 100 * residue / (StatUtils.max(atrial) - StatUtils.min(atrial)))
                .set(Feature.QUIET_PCT, 100 * quietShare(median));
        // A P wave that most beats lack is the delineator's error.
        if (median.shareWithP() >= 0.5) {
            double onset = median.seconds(Measure.P_ONSET_MICROS);
            double end = median.seconds(Measure.P_END_MICROS);
            features.set(Feature.P_HEIGHT_UV, MedianBeat.extreme(MedianBeat.overChord(median.between(onset, end))))
                    .set(Feature.P_MS, 1000 * (end - onset))
                    .set(Feature.PR_MS, 1000 * median.seconds(Measure.PR_MICROS))
                    .set(Feature.PR_SD_MS, Math.sqrt(StatUtils.variance(median.all(Measure.P_PEAK_MICROS))) / 1000);
        }
    }

    /** The median size of what is left around the usual beats, outside their QRS, once the median beat is taken away. */
    private static double residue(Strip strip, MedianBeat median) {
        double[] left = new double[strip.microvolts().length];
        Arrays.fill(left, Double.NaN);
        for (FoundBeat beat : median.usual()) {
            double mark = beat.timeSeconds() - strip.startSeconds();
            int end = Math.min(left.length, Strip.cells(mark + median.tEnd));
            for (int cell = Math.max(0, Strip.cells(mark + median.atrialOnset)); cell < end; cell++) {
                double time = cell / Strip.RATE_HZ - mark;
                boolean inQrs =
                        time > median.qrsOnset - CLEAR_OF_QRS_SECONDS && time < median.qrsEnd + CLEAR_OF_QRS_SECONDS;
                left[cell] = inQrs ? Double.NaN : strip.microvolts()[cell] - median.at(time);
            }
        }
        Strip.filter(left, LOWEST, HIGHEST);
        return Ranks.median(Arrays.stream(left).map(Math::abs));
    }

    /** Flutter that is locked to the QRS leaves no residue, but its baseline never rests. */
    private static double quietShare(MedianBeat median) {
        double[] between =
                median.between(median.qrsEnd, Math.min(MedianBeat.AFTER_SECONDS - 0.02, median.rr + median.qrsOnset));
        return IntStream.range(QUIET_CELLS, between.length)
                .mapToDouble(i -> Math.abs(between[i] - between[i - QUIET_CELLS]) < QUIET_MICROVOLTS ? 1 : 0)
                .average()
                .orElse(Double.NaN);
    }
}
