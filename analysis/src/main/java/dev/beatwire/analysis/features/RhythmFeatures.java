package dev.beatwire.analysis.features;

import dev.beatwire.analysis.cycle.Ranks;
import dev.beatwire.analysis.recording.FoundBeat;
import dev.beatwire.dsp.beat.BeatClass;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Rate, irregularity and ectopy. Changes are shares of the median interval, so that they mean the same at any rate. */
final class RhythmFeatures {
    private RhythmFeatures() {}

    /** The seconds before each beat; NaN for the first, and after an unreadable stretch. */
    static double[] intervals(List<FoundBeat> beats) {
        return IntStream.range(0, beats.size())
                .mapToDouble(i -> i == 0 ? Double.NaN : beats.get(i).rrMillis().orElse(Double.NaN) / 1000)
                .toArray();
    }

    static void measure(List<FoundBeat> beats, MedianBeat median, Features features) {
        double[] rr = intervals(beats);
        double[] sorted = Ranks.sorted(Arrays.stream(rr));
        double[] changes = Ranks.sorted(IntStream.range(1, rr.length).mapToDouble(i -> Math.abs(rr[i] - rr[i - 1])));
        double percent = 100 / median.rr;
        features.set(Feature.RATE_BPM, 60 / StatUtils.mean(sorted))
                .set(Feature.MEDIAN_RATE_BPM, 60 / median.rr)
                .set(Feature.RR_SD_PCT, percent * Math.sqrt(StatUtils.variance(sorted)))
                .set(Feature.RR_RMSSD_PCT, percent * Math.sqrt(StatUtils.sumSq(changes) / changes.length))
                .set(Feature.RR_MEDIAN_CHANGE_PCT, percent * Ranks.quantile(changes, 0.5))
                .set(Feature.RR_LARGEST_CHANGE_PCT, percent * Ranks.quantile(changes, 1))
                .set(Feature.RR_SHORTEST_PCT, percent * Ranks.quantile(sorted, 0))
                .set(Feature.RR_LONGEST_PCT, percent * Ranks.quantile(sorted, 1))
                .set(Feature.V_BEATS_PCT, percentOf(beats, BeatClass.V) + percentOf(beats, BeatClass.F))
                .set(Feature.S_BEATS_PCT, percentOf(beats, BeatClass.S));
        double[] likeness = Ranks.sorted(beats.stream()
                .filter(beat -> beat.beatClass() != BeatClass.Q)
                .mapToDouble(beat -> median.likeness(beat, median.qrsOnset - 0.02, median.qrsEnd + 0.04)));
        features.set(Feature.QRS_LEAST_LIKENESS, Ranks.quantile(likeness, 0));
        IntStream.range(1, rr.length)
                .filter(i -> !Double.isNaN(rr[i] / rr[i - 1]))
                .boxed()
                .min(Comparator.comparingDouble(i -> rr[i] / rr[i - 1]))
                .ifPresent(i -> features.set(Feature.RR_EARLIEST_PCT, 100 * rr[i] / rr[i - 1])
                        .set(Feature.EARLIEST_P_LIKENESS, AtrialFeatures.likeness(median, beats.get(i))));
    }

    private static double percentOf(List<FoundBeat> beats, BeatClass wanted) {
        return 100.0 * beats.stream().filter(beat -> beat.beatClass() == wanted).count() / beats.size();
    }
}
