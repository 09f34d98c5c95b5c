package dev.beatwire.analysis.novelty;

import dev.beatwire.analysis.cycle.Unsuited;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.score.LabelledBeat;
import dev.beatwire.analysis.study.Spans;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.formats.signal.Annotation;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.math3.util.MathArrays;

/** A record's later beats with their reference labels. One that was missed or not scored has the number -1. */
@SuppressWarnings("ArrayRecordComponent") // Only carried, never compared.
record Judged(Novelty novelty, int[] ventricular, int[] normal, int[] falseBeats) {
    static Judged of(Subject subject, List<Annotation> labels, NoveltyStudy.Source source)
            throws IOException, Unsuited {
        NoveltyStudy study =
                new NoveltyStudy(null, NoveltyStudy.USUAL.learnSeconds(), NoveltyStudy.USUAL.model(), source);
        Period span = Spans.within(subject, null);
        Novelty novelty = Novelty.of(study, subject, span, Baseline.of(subject, span, study.learnSeconds()));
        double[] times = novelty.beats().stream().mapToDouble(Measured::seconds).toArray();
        List<LabelledBeat> later = LabelledBeat.of(labels, subject.findings().beats()).stream()
                .filter(beat -> beat.seconds() >= novelty.baseline().period().to())
                .toList();
        Function<Predicate<LabelledBeat>, int[]> numbers = kind -> later.stream()
                .filter(kind)
                .mapToInt(beat -> beat.found() ? Math.max(-1, Arrays.binarySearch(times, beat.seconds())) : -1)
                .toArray();
        return new Judged(
                novelty,
                numbers.apply(LabelledBeat::isVentricular),
                numbers.apply(LabelledBeat::isNormal),
                numbers.apply(LabelledBeat::isFalse));
    }

    /** A beat without a score raises no alarm, so it ranks lowest. NaN without both kinds. */
    double auc(Detector detector) {
        return auc(scores(detector, ventricular), scores(detector, normal));
    }

    /** The same, with such N beats left out: only the V beats without a score count, each as a failure. */
    double harshAuc(Detector detector) {
        return auc(
                scores(detector, ventricular),
                scores(detector, Arrays.stream(normal).filter(beat -> beat >= 0).toArray()));
    }

    long over(Detector detector, int[] beats) {
        return Arrays.stream(beats)
                .filter(beat -> beat >= 0 && detector.isOver(beat))
                .count();
    }

    long novel(Detector detector, int[] beats) {
        return Arrays.stream(beats)
                .filter(beat -> beat >= 0 && novelty.noise().call(detector, beat) == Call.NOVEL)
                .count();
    }

    /** The chance that a positive outscores a negative, a tie counting half. */
    static double auc(double[] positives, double[] negatives) {
        if (positives.length == 0 || negatives.length == 0) {
            return Double.NaN;
        }
        double[] ranks = new NaturalRanking().rank(MathArrays.concatenate(positives, negatives));
        return (StatUtils.mean(ranks, 0, positives.length) - (positives.length + 1) / 2.0) / negatives.length;
    }

    private static double[] scores(Detector detector, int[] beats) {
        return Arrays.stream(beats)
                .mapToDouble(beat -> beat < 0 ? -1 : detector.scores()[beat])
                .toArray();
    }
}
