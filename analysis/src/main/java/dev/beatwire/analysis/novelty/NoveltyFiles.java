package dev.beatwire.analysis.novelty;

import dev.beatwire.analysis.files.CsvTable;
import dev.beatwire.analysis.study.Fields;
import dev.beatwire.analysis.study.Outcome;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The study of novelty for programs. */
final class NoveltyFiles {
    private NoveltyFiles() {}

    static void write(Novelty novelty, Outcome outcome) {
        List<Spell> spells = novelty.spells();
        Fields fields = outcome.fields()
                .put("model", novelty.study().model().key())
                .put("source", novelty.study().source().name().toLowerCase(Locale.ROOT))
                .time("start_s", novelty.span().from())
                .time("end_s", novelty.span().to())
                .put("scored_beats", novelty.beats().size())
                .put("unscored_beats", novelty.unscored())
                .put("novel_beats", novelty.count(Feature.AMPLITUDE, Call.NOVEL))
                .put("spells", spells.size())
                .time(
                        "first_change_s",
                        spells.isEmpty() ? Double.NaN : spells.get(0).fromSeconds());
        fields.object("baseline")
                .time("start_s", novelty.baseline().period().from())
                .time("end_s", novelty.baseline().period().to())
                .put("fitted_beats", novelty.examples())
                .put("aside_beats", novelty.baseline().aside().size());
        for (Detector detector : novelty.detectors()) {
            fields.object(detector.feature().key())
                    .put("components", detector.components())
                    .object(detector.model().key())
                    .put("threshold", detector.threshold())
                    .put("novel_beats", novelty.called(detector, Call.NOVEL).count())
                    .put(
                            "doubtful_beats",
                            novelty.called(detector, Call.DOUBTFUL).count())
                    .put("spells", novelty.spells(detector).size());
        }
        outcome.table(
                "beats",
                beats(novelty),
                IntStream.range(0, novelty.beats().size()).boxed().toList());
        outcome.table(
                "spells",
                new CsvTable<Spell>()
                        .text("feature", spell -> spell.feature().key())
                        .number("start_s", 3, Spell::fromSeconds)
                        .number("end_s", 3, Spell::toSeconds)
                        .number("beats", 0, Spell::beats)
                        .number("novel_beats", 0, Spell::novel),
                spells);
    }

    private static CsvTable<Integer> beats(Novelty novelty) {
        CsvTable<Integer> table = new CsvTable<Integer>()
                .number("time_s", 3, beat -> novelty.beats().get(beat).seconds());
        for (Feature feature : Feature.values()) {
            Detector speaking = novelty.detector(feature);
            table.text(
                    feature.key(), beat -> novelty.noise().call(speaking, beat).key());
        }
        table.number("deviation_mv", 4, beat -> novelty.beats().get(beat).deviationMillivolts())
                .number("noise_mv", 4, novelty.noise()::millivolts);
        for (Detector detector : novelty.detectors()) {
            table.number(detector.feature().key() + "_" + detector.model().key(), 4, beat -> detector.scores()[beat]);
        }
        return table;
    }
}
