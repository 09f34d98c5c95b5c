package dev.beatwire.analysis.novelty;

import dev.beatwire.analysis.cycle.Cycle;
import dev.beatwire.analysis.cycle.DeepTier;
import dev.beatwire.analysis.cycle.Ensemble;
import dev.beatwire.analysis.cycle.Ranks;
import dev.beatwire.analysis.cycle.RhythmFunction;
import dev.beatwire.analysis.cycle.Zoning;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.oneclass.OneClass;
import dev.beatwire.analysis.oneclass.Reduction;
import dev.beatwire.analysis.oneclass.Scorer;
import dev.beatwire.analysis.study.Spans;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.tests.support.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Prints how well the four models tell atrial fibrillation and flutter in the Chapman records, having seen only other
 * patients in sinus rhythm: {@code tests/tool analysis.novelty.FibrillationFigures}. Each record is one patient.
 */
final class FibrillationFigures {
    private static final String FIBRILLATION = "164889003";
    private static final String FLUTTER = "164890007";
    /** Sinus rhythm, bradycardia, tachycardia and irregularity. */
    private static final Set<String> SINUS = Set.of("426783006", "426177001", "427084000", "427393009");

    private static final int FOLDS = 5;
    private static final int LEAST_BEATS = 5;
    private static final int RESAMPLES = 1000;

    private FibrillationFigures() {}

    /** Its beats are deviations from its own usual beat; there are none if too few could be measured. */
    private record Case(List<String> codes, List<Measured> beats) {
        boolean isSinus() {
            return SINUS.containsAll(codes);
        }
    }

    /** As a multiple of its fold's threshold. A record without a score has 0, and raises no alarm. */
    private record Scored(Case record, double score) {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Needs.data("chapman");
        List<String> lines = Files.readAllLines(folder.resolve("labels.csv"));
        List<Case> cases = new ArrayList<>();
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            cases.add(new Case(List.of(cells[1].split(" ")), beats(Subject.of(folder.resolve(cells[0] + ".hea")))));
        }
        Collections.shuffle(cases, new Random(1));
        Map<String, Predicate<Case>> groups = new LinkedHashMap<>();
        groups.put("AF", one -> one.codes.contains(FIBRILLATION));
        groups.put("flutter", one -> one.codes.contains(FLUTTER));
        groups.put("sinus", Case::isSinus);
        groups.put("neither", one -> !one.codes.contains(FIBRILLATION) && !one.codes.contains(FLUTTER));
        groups.forEach((name, group) ->
                System.out.println(name + ": " + cases.stream().filter(group).count() + ", unscored "
                        + cases.stream()
                                .filter(group)
                                .filter(one -> one.beats.isEmpty())
                                .count()));
        System.out.println(
                "AUC: AF/sinus, AF/neither, flutter/sinus, flutter/neither; % over the threshold: " + groups.keySet());
        for (Feature feature : Feature.values()) {
            for (OneClass model : OneClass.values()) {
                List<Scored> scored = IntStream.range(0, FOLDS)
                        .boxed()
                        .flatMap(fold -> fold(cases, fold, feature, model))
                        .toList();
                List<double[]> scores = groups.values().stream()
                        .map(group -> scored.stream()
                                .filter(one -> group.test(one.record))
                                .mapToDouble(Scored::score)
                                .toArray())
                        .toList();
                StringBuilder line = new StringBuilder(feature.key() + " " + model.key());
                IntStream.range(0, 4)
                        .forEach(pair ->
                                line.append(" | ").append(auc(scores.get(pair / 2), scores.get(2 + pair % 2))));
                scores.forEach(group -> line.append(" | ")
                        .append(Words.number(
                                100.0
                                        * (double) Arrays.stream(group)
                                                .filter(score -> score > 1)
                                                .count()
                                        / group.length,
                                0)));
                System.out.println(line);
            }
        }
    }

    private static List<Measured> beats(Subject subject) throws IOException {
        List<Cycle> cycles = Zoning.of(subject.findings(), 0, Double.MAX_VALUE).stream()
                .map(Zoning.Zoned::cycle)
                .toList();
        if (cycles.isEmpty()) {
            return List.of();
        }
        RhythmFunction rhythm = new RhythmFunction(cycles);
        DeepTier tier = new DeepTier(rhythm, Ensemble.of(subject, subject.channel(), rhythm), cycles.size());
        List<Measured> beats = new Gauge(tier).measure(subject, Spans.within(subject, null));
        if (beats.size() < LEAST_BEATS) {
            return List.of();
        }
        Gauge.centre(beats, beats);
        return beats;
    }

    /** Of the sinus patients in the other folds, two thirds are fitted on and the rest set the threshold. */
    private static Stream<Scored> fold(List<Case> cases, int fold, Feature feature, OneClass model) {
        List<Case> known = IntStream.range(0, cases.size())
                .filter(i -> i % FOLDS != fold)
                .mapToObj(cases::get)
                .filter(one -> one.isSinus() && !one.beats.isEmpty())
                .toList();
        int split = 2 * known.size() / 3;
        double[][] rows = feature.of(known.subList(0, split).stream()
                .flatMap(one -> one.beats.stream())
                .toList());
        Reduction reduction = new Reduction(rows, feature.resolution);
        Scorer scorer = model.fit(reduction.apply(rows));
        // The median, so that one ectopic beat does not make a rhythm irregular.
        ToDoubleFunction<Case> score = one -> one.beats.isEmpty()
                ? 0
                : Ranks.median(
                        Arrays.stream(reduction.apply(feature.of(one.beats))).mapToDouble(scorer::score));
        double threshold =
                Detector.threshold(known.stream().skip(split).mapToDouble(score).toArray());
        return IntStream.range(0, cases.size())
                .filter(i -> i % FOLDS == fold)
                .mapToObj(i -> new Scored(cases.get(i), score.applyAsDouble(cases.get(i)) / threshold));
    }

    /** With the middle 95 % of resampled patients. */
    private static String auc(double[] positives, double[] negatives) {
        Random random = new Random(1);
        UnaryOperator<double[]> resample = all ->
                random.ints(all.length, 0, all.length).mapToDouble(i -> all[i]).toArray();
        double[] aucs = Ranks.sorted(
                DoubleStream.generate(() -> Judged.auc(resample.apply(positives), resample.apply(negatives)))
                        .limit(RESAMPLES));
        return String.format(
                Locale.ROOT,
                "%.2f (%.2f-%.2f)",
                Judged.auc(positives, negatives),
                Ranks.quantile(aucs, 0.025),
                Ranks.quantile(aucs, 0.975));
    }
}
