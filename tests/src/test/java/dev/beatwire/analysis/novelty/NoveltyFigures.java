package dev.beatwire.analysis.novelty;

import dev.beatwire.analysis.cycle.Ranks;
import dev.beatwire.analysis.cycle.Unsuited;
import dev.beatwire.analysis.score.Evaluation;
import dev.beatwire.analysis.score.LabelledBeat;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.formats.recording.Recordings;
import dev.beatwire.formats.signal.Annotation;
import dev.beatwire.formats.wfdb.WfdbAnnotations;
import dev.beatwire.tests.support.Needs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Prints the figures of docs/novelty.md for V against N beats: {@code tests/tool analysis.novelty.NoveltyFigures ds2 own}.
 * The first argument is {@code ds2}, {@code rest} for the other records of mitdb, or {@code nstdb}; then come the sources.
 */
final class NoveltyFigures {
    private NoveltyFigures() {}

    public static void main(String[] arguments) throws IOException {
        String set = arguments[0];
        List<Path> headers = Evaluation.annotatedRecords(Needs.data(set.equals("nstdb") ? set : "mitdb")).stream()
                .filter(header ->
                        Evaluation.DS2.contains(Recordings.nameOf(header).orElseThrow()) == set.equals("ds2"))
                .toList();
        for (String source : Arrays.asList(arguments).subList(1, arguments.length)) {
            List<Judged> records = new ArrayList<>();
            int refusedWithV = 0;
            for (Path header : headers) {
                List<Annotation> labels = WfdbAnnotations.read(header, "atr");
                try {
                    records.add(Judged.of(
                            Subject.of(header), labels, NoveltyStudy.Source.valueOf(source.toUpperCase(Locale.ROOT))));
                    print(header, records.get(records.size() - 1));
                } catch (Unsuited e) {
                    System.out.println(header.getFileName() + ": " + e.reason());
                    refusedWithV +=
                            LabelledBeat.of(labels, List.of()).stream().anyMatch(LabelledBeat::isVentricular) ? 1 : 0;
                }
            }
            System.out.println(
                    source
                            + ": median AUC, harsh, least (records); V novel %; N over %, median and gross; N novel %, median and gross");
            for (int i = 0; i < records.get(0).novelty().detectors().size(); i++) {
                summarise(records, i, refusedWithV);
            }
        }
    }

    private static void print(Path header, Judged record) {
        Detector shape = record.novelty().detector(Feature.AMPLITUDE);
        Detector timing = record.novelty().detector(Feature.DURATION);
        System.out.printf(
                Locale.ROOT,
                "%s AUC %.3f %.3f; V %d, unscored %d, novel %d; N %d, unscored %d, over %d %d, novel %d %d; false %d, novel %d; spells %d %d%n",
                header.getFileName(),
                record.auc(shape),
                record.auc(timing),
                record.ventricular().length,
                Arrays.stream(record.ventricular()).filter(beat -> beat < 0).count(),
                record.novel(shape, record.ventricular()),
                record.normal().length,
                Arrays.stream(record.normal()).filter(beat -> beat < 0).count(),
                record.over(shape, record.normal()),
                record.over(timing, record.normal()),
                record.novel(shape, record.normal()),
                record.novel(timing, record.normal()),
                record.falseBeats().length,
                record.novel(shape, record.falseBeats()),
                record.novelty().spells(shape).size(),
                record.novelty().spells(timing).size());
    }

    /** A refused record counts as chance. */
    private static void summarise(List<Judged> records, int index, int refused) {
        Function<Judged, Detector> of = record -> record.novelty().detectors().get(index);
        Function<ToDoubleFunction<Judged>, double[]> aucs = auc -> Ranks.sorted(DoubleStream.concat(
                records.stream().mapToDouble(auc),
                DoubleStream.generate(() -> 0.5).limit(refused)));
        double[] plain = aucs.apply(record -> record.auc(of.apply(record)));
        System.out.printf(
                Locale.ROOT,
                "%s %s: %.3f, %.3f, %.3f (%d); %.1f; %s; %s%n",
                of.apply(records.get(0)).feature().key(),
                of.apply(records.get(0)).model().key(),
                Ranks.quantile(plain, 0.5),
                Ranks.quantile(aucs.apply(record -> record.harshAuc(of.apply(record))), 0.5),
                plain[0],
                plain.length,
                100.0
                        * records.stream()
                                .mapToLong(record -> record.novel(of.apply(record), record.ventricular()))
                                .sum()
                        / records.stream()
                                .mapToInt(record -> record.ventricular().length)
                                .sum(),
                ofNormal(records, record -> record.over(of.apply(record), record.normal())),
                ofNormal(records, record -> record.novel(of.apply(record), record.normal())));
    }

    /** Of those that were scored. */
    private static String ofNormal(List<Judged> records, ToDoubleFunction<Judged> count) {
        ToDoubleFunction<Judged> scored = record -> (double)
                Arrays.stream(record.normal()).filter(beat -> beat >= 0).count();
        return String.format(
                Locale.ROOT,
                "%.1f, %.1f",
                100
                        * Ranks.median(records.stream()
                                .mapToDouble(record -> count.applyAsDouble(record) / scored.applyAsDouble(record))),
                100
                        * records.stream().mapToDouble(count).sum()
                        / records.stream().mapToDouble(scored).sum());
    }
}
