package dev.beatwire.analysis.novelty;

import dev.beatwire.analysis.cycle.Ranks;
import dev.beatwire.analysis.oneclass.OneClass;
import dev.beatwire.analysis.oneclass.Reduction;
import dev.beatwire.analysis.oneclass.Scorer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One model on one feature, with its threshold and its scores of the later beats. */
@SuppressWarnings("ArrayRecordComponent") // Only carried, never compared.
record Detector(Feature feature, OneClass model, int components, double threshold, double[] scores) {
    /** Of beats like those kept aside, the share that may pass a threshold. */
    static final double PASSING_SHARE = 0.02;

    /** Every model on every feature. */
    static List<Detector> all(List<Measured> examples, Baseline baseline) {
        List<Detector> detectors = new ArrayList<>();
        for (Feature feature : Feature.values()) {
            Reduction reduction = new Reduction(feature.of(examples), feature.resolution);
            double[][] fitted = reduction.apply(feature.of(examples));
            double[][] aside = reduction.apply(feature.of(baseline.aside()));
            double[][] later = reduction.apply(feature.of(baseline.later()));
            for (OneClass model : OneClass.values()) {
                Scorer scorer = model.fit(fitted);
                detectors.add(new Detector(
                        feature,
                        model,
                        reduction.components(),
                        threshold(
                                Arrays.stream(aside).mapToDouble(scorer::score).toArray()),
                        Arrays.stream(later)
                                .parallel()
                                .mapToDouble(scorer::score)
                                .toArray()));
            }
        }
        return detectors;
    }

    /** A new score of the same kind is as likely to take any of the n + 1 places among these. */
    static double threshold(double[] aside) {
        int rank = (int) Math.ceil((aside.length + 1) * (1 - PASSING_SHARE));
        return Ranks.sorted(Arrays.stream(aside))[Math.min(aside.length, rank) - 1];
    }

    boolean isOver(int beat) {
        return scores[beat] > threshold;
    }
}
