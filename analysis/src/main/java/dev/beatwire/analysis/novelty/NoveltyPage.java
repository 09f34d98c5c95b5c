package dev.beatwire.analysis.novelty;

import dev.beatwire.analysis.drawing.Table;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.holter.Clock;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.study.StudyPage;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.dsp.rhythm.EpisodeKind;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The study of novelty for people. */
final class NoveltyPage {
    private static final int MOST_SPELLS = 20;

    private final Novelty novelty;
    private final Subject subject;
    private final StudyPage page;
    private final Clock clock;
    private final List<Spell> spells;

    NoveltyPage(Novelty novelty, Subject subject, StudyPage page) {
        this.novelty = novelty;
        this.subject = subject;
        this.page = page;
        clock = subject.clock();
        spells = novelty.spells();
    }

    void write() throws IOException {
        page.fact("Model", novelty.study().model().title());
        caution();
        answer();
        page.limit(
                        "Novel is not diseased. A new posture, a much faster rate or a moved electrode changes the shape too, and what was already wrong in"
                                + " the early beats counts as usual.")
                .limit(
                        "Usual is not healthy. A steady change of rate is no novel timing, and a few novel beats make no spell.")
                .limit("Noise can hide a novel beat, and a lone artefact can pass for one. Look at the beats below.");
        page.section(
                "When",
                "Each dot is a beat, and the dashed line the threshold. Green is the time learned from, red a spell, and grey a signal"
                        + " too poor to score. A doubtful beat is over the threshold, but by too little to see or to tell from noise.");
        for (Feature feature : Feature.values()) {
            page.drawings(Timeline.of(novelty, feature, subject));
        }
        if (!spells.isEmpty()) {
            page.tables(spellTable());
        }
        new Gallery(novelty, subject).write(page);
        page.section(
                        "The four models",
                        "Fitted on " + Words.whole(novelty.examples())
                                + (novelty.study().source() == NoveltyStudy.Source.OWN
                                        ? " of the patient’s early clean beats"
                                        : " beats from a simulator fitted to the patient’s early clean beats")
                                + ". Each threshold lets about " + Math.round(100 * Detector.PASSING_SHARE) + " % of "
                                + Words.whole(novelty.baseline().aside().size())
                                + " other early beats pass; of later normal beats, more do.")
                .tables(modelTable());
    }

    private void caution() {
        if (seconds(EpisodeKind.AF, novelty.baseline().period()) > 1) {
            page.caution("Atrial fibrillation was found among the early beats, so it may count as usual here.");
        }
        double skipped = novelty.baseline().period().from() - novelty.span().from();
        if (skipped > 60) {
            page.caution("The first " + Words.duration(skipped)
                    + " were too noisy or irregular to learn from, and are not judged.");
        }
        double flutter = seconds(EpisodeKind.VF, novelty.span());
        if (flutter > 0) {
            page.caution("Ventricular flutter or fibrillation was found for " + Words.duration(flutter)
                    + ". It has no beats to score, so it is no spell here: see the record’s report.");
        }
    }

    private double seconds(EpisodeKind kind, Period period) {
        return subject.findings().episodes().stream()
                .filter(episode -> episode.kind() == kind)
                .mapToDouble(episode -> period.overlap(episode.startSeconds(), episode.endSeconds()))
                .sum();
    }

    private void answer() {
        if (spells.isEmpty()) {
            page.answer("No lasting change was found in the beats that could be judged.");
        }
        spells.stream().map(Spell::feature).distinct().forEach(feature -> {
            List<Spell> own =
                    spells.stream().filter(spell -> spell.feature() == feature).toList();
            page.answer("The " + feature.title.toLowerCase(Locale.ROOT)
                    + " of the beats first stopped looking like this patient’s at "
                    + clock.at(own.get(0).fromSeconds()) + ", for "
                    + Words.duration(own.get(0).seconds())
                    + (own.size() == 1
                            ? "."
                            : "; " + Words.count(own.size(), "spell") + " took "
                                    + Words.duration(own.stream()
                                            .mapToDouble(Spell::seconds)
                                            .sum()) + " in all."));
        });
        Period learned = novelty.baseline().period();
        page.answer("The usual beat was learned from " + clock.at(learned.from()) + " to " + clock.at(learned.to())
                + ". Of "
                + Words.count(novelty.beats().size(), "later beat") + ", "
                + share(novelty.count(Feature.AMPLITUDE, Call.NOVEL))
                + " had a novel shape and " + share(novelty.count(Feature.DURATION, Call.NOVEL)) + " a novel timing.");
        long doubtful = novelty.count(Feature.AMPLITUDE, Call.DOUBTFUL);
        if (doubtful > 0) {
            page.answer("The shape of " + share(doubtful)
                    + " was doubtful: a change too small to see, or to tell from noise.");
        }
        double unreadable = Timeline.poor(subject.findings(), novelty.span()).stream()
                .mapToDouble(Period::seconds)
                .sum();
        if (unreadable > 0) {
            page.answer("For " + Words.duration(unreadable)
                    + " the signal was too poor to score. Nothing is said of that time.");
        }
    }

    private String share(long beats) {
        return Words.whole(beats) + " ("
                + Words.percent((double) beats, novelty.beats().size()) + ")";
    }

    private Table spellTable() {
        Table table = new Table("Spells", "From", "To", "Lasting", "What changed", "Beats", "Novel");
        Comparator<Spell> longest = Comparator.comparingDouble(Spell::seconds).reversed();
        Stream.concat(Stream.of(spells.get(0)), spells.stream().skip(1).sorted(longest))
                .limit(MOST_SPELLS)
                .sorted(Comparator.comparingDouble(Spell::fromSeconds))
                .forEach(spell -> table.row(
                        clock.at(spell.fromSeconds()),
                        clock.at(spell.toSeconds()),
                        Words.duration(spell.seconds()),
                        spell.feature().title,
                        Words.whole(spell.beats()),
                        Words.whole(spell.novel())));
        return table.note("A spell starts when " + Spell.NOVEL_TO_START + " of " + Spell.WINDOW_BEATS
                + " beats in a row are novel, and lasts while " + Spell.NOVEL_TO_LAST + " are."
                + (spells.size() > MOST_SPELLS
                        ? " These are the first and the longest; novelty-spells.csv has all."
                        : ""));
    }

    private Table modelTable() {
        Table table = new Table(
                "", "Model", "Deviations", "Components", "Threshold", "Novel beats", "Doubtful beats", "Spells");
        for (Detector detector : novelty.detectors()) {
            table.row(
                    detector.model().title(),
                    detector.feature().title,
                    Words.whole(detector.components()),
                    Words.significant(detector.threshold(), 3),
                    share(novelty.called(detector, Call.NOVEL).count()),
                    share(novelty.called(detector, Call.DOUBTFUL).count()),
                    Words.whole(novelty.spells(detector).size()));
        }
        return table;
    }
}
