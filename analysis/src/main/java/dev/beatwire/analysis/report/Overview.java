package dev.beatwire.analysis.report;

import static dev.beatwire.analysis.drawing.Words.ABSENT;
import static dev.beatwire.analysis.drawing.Words.count;
import static dev.beatwire.analysis.drawing.Words.duration;
import static dev.beatwire.analysis.drawing.Words.number;
import static dev.beatwire.analysis.drawing.Words.percent;
import static dev.beatwire.analysis.drawing.Words.whole;
import static dev.beatwire.analysis.drawing.Words.with;

import dev.beatwire.analysis.drawing.Table;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.holter.Clock;
import dev.beatwire.analysis.holter.Counts;
import dev.beatwire.analysis.holter.Holter;
import dev.beatwire.analysis.holter.Rate;
import dev.beatwire.analysis.holter.Run;
import dev.beatwire.analysis.holter.StEpisode;
import dev.beatwire.analysis.recording.Episode;
import dev.beatwire.analysis.recording.FoundBeat;
import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.rhythm.EpisodeKind;
import dev.beatwire.dsp.wave.Measure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The first page's summary. It says what was found, and of what could not be looked for, that it was not. */
final class Overview {
    private static final int ANY = Integer.MAX_VALUE;
    /** The detector needs about so many to be sure of fibrillation. */
    private static final int FEWEST_FOR_AF = 26;
    /** Under this share of analysable time, a count may well be too low or hold false beats. */
    private static final double WELL_RECORDED = 0.9;

    private final Holter holter;
    private final Counts all;
    private final Clock clock;

    Overview(Holter holter, Clock clock) {
        this.holter = holter;
        all = holter.whole();
        this.clock = clock;
    }

    /** A list of intervals has only normal beats and doubtful ones. */
    boolean isClassed(boolean hasEcg) {
        return hasEcg || all.beats(BeatClass.V) + all.beats(BeatClass.S) > 0;
    }

    List<String> cautions() {
        List<String> cautions = new ArrayList<>();
        if (all.analysableSeconds() < WELL_RECORDED * all.seconds()) {
            cautions.add(
                    "Only " + percent(all.analysableSeconds(), all.seconds()) + " of the recording could be analysed."
                            + " Nothing is known of the rest, and beats at the edge of noise may be false: check the strips.");
        }
        all.episodes(EpisodeKind.VF).stream()
                .findFirst()
                .ifPresent(longest -> cautions.add("Possible ventricular flutter or fibrillation: "
                        + count(all.episodes(EpisodeKind.VF).size(), "episode") + ", the longest "
                        + lengthAndTime(longest) + "."));
        return cautions;
    }

    List<String> summary(boolean classed) {
        if (all.meanBpm().isEmpty()) {
            return List.of("No heart rhythm could be measured in this recording.");
        }
        List<String> sentences = new ArrayList<>();
        sentences.add(count(all.beats().size(), "beat") + " at a mean of " + number(all.meanBpm(), 0) + " bpm"
                + (all.slowest().isEmpty()
                        ? "."
                        : ", from " + Words.bpm(all.slowest()) + " to " + Words.bpm(all.fastest()) + "."));
        int af = all.episodes(EpisodeKind.AF).size();
        sentences.add(
                af == 0
                        ? (all.beats().size() < FEWEST_FOR_AF
                                ? "Too few beats to judge the rhythm."
                                : "No atrial fibrillation was found.")
                        : "Atrial fibrillation for " + percent(all.secondsOf(EpisodeKind.AF), all.analysableSeconds())
                                + " of the analysable time, in " + count(af, "episode") + ".");
        if (classed) {
            sentences.add(ectopy(BeatClass.V, "ventricular"));
            sentences.add(ectopy(BeatClass.S, "supraventricular"));
        } else {
            sentences.add(count(all.beats(BeatClass.Q), "premature or doubtful beat")
                    + ", whose origin cannot be told without the ECG.");
        }
        List<Episode> pauses = all.episodes(EpisodeKind.PAUSE);
        sentences.add(
                pauses.isEmpty()
                        ? "No pause."
                        : count(pauses.size(), "pause") + ", the longest " + lengthAndTime(pauses.get(0)) + ".");
        if (!all.episodes(EpisodeKind.ST_SHIFT).isEmpty()) {
            sentences.add(count(all.episodes(EpisodeKind.ST_SHIFT).size(), "episode") + " of ST shift.");
        }
        return sentences;
    }

    List<Table> tables(boolean classed) {
        return List.of(
                rate(),
                ectopic(BeatClass.V, "Ventricular beats", classed),
                ectopic(BeatClass.S, "Supraventricular beats", classed),
                rhythm(),
                intervals(),
                st());
    }

    private String ectopy(BeatClass beatClass, String name) {
        long beats = all.beats(beatClass);
        if (beats == 0) {
            return "No " + name + " beats.";
        }
        List<Run> runs = all.runs(beatClass, 3, ANY);
        int longest = runs.stream().mapToInt(Run::beats).max().orElse(0);
        return count(beats, name + " beat") + " ("
                + percent((double) beats, all.beats().size()) + ")"
                + (runs.isEmpty()
                        ? "."
                        : ", with " + count(runs.size(), "run") + (runs.size() == 1 ? " of " : " of up to ") + longest
                                + ".");
    }

    private Table rate() {
        return new Table("Heart rate")
                .row("Beats", whole(all.beats().size()))
                .row("Minimum", rateAndTime(all.slowest()))
                .row("Mean", with(all.meanBpm(), 0, "bpm"))
                .row("Maximum", rateAndTime(all.fastest()))
                .row("Bradycardia", time(EpisodeKind.BRADY))
                .row("Tachycardia", time(EpisodeKind.TACHY))
                .row("Unclassed beats", whole(all.beats(BeatClass.Q)));
    }

    private Table ectopic(BeatClass beatClass, String title, boolean classed) {
        if (!classed) {
            return new Table(title).note("Cannot be told without the ECG.");
        }
        List<Run> runs = all.runs(beatClass, 3, ANY);
        Table table = new Table(title)
                .row(
                        "Total",
                        whole(all.beats(beatClass)) + " ("
                                + percent(
                                        (double) all.beats(beatClass),
                                        all.beats().size()) + ")")
                .row("Singles", whole(all.runs(beatClass, 1, 1).size()))
                .row("Couplets", whole(all.runs(beatClass, 2, 2).size()))
                .row("Runs of 3 or more", whole(runs.size()))
                .row(
                        "Longest run",
                        runs.stream()
                                .max(Comparator.comparingInt(Run::beats))
                                .map(run -> run.beats() + " at " + clock.at(run.startSeconds()))
                                .orElse(ABSENT))
                .row(
                        "Fastest run",
                        runs.stream()
                                .max(Comparator.comparingDouble(Run::bpm))
                                .map(run -> number(run.bpm(), 0) + " bpm at " + clock.at(run.startSeconds()))
                                .orElse(ABSENT));
        return beatClass == BeatClass.S
                ? table.row("SVT", time(EpisodeKind.SVT))
                : table.row(
                        "Bigeminy; trigeminy",
                        all.episodes(EpisodeKind.BIGEMINY).size() + "; "
                                + all.episodes(EpisodeKind.TRIGEMINY).size() + " episodes");
    }

    private Table rhythm() {
        Optional<FoundBeat> longest = all.beats().stream()
                .filter(beat -> beat.rrMillis().isPresent())
                .max(Comparator.comparingDouble(beat -> beat.rrMillis().orElseThrow()));
        return new Table("Atrial fibrillation and pauses")
                .row(
                        "AF burden",
                        all.afBurdenPercent().isEmpty()
                                ? ABSENT
                                : percent(all.secondsOf(EpisodeKind.AF), all.analysableSeconds()))
                .row("AF", time(EpisodeKind.AF))
                .row(
                        "Longest AF",
                        all.episodes(EpisodeKind.AF).stream()
                                .findFirst()
                                .map(this::lengthAndTime)
                                .orElse(ABSENT))
                .row("Pauses", whole(all.episodes(EpisodeKind.PAUSE).size()))
                .row(
                        "Longest RR",
                        longest.map(beat -> number(beat.rrMillis().orElseThrow() / 1000, 2) + " s at "
                                        + clock.at(beat.timeSeconds()
                                                - beat.rrMillis().orElseThrow() / 1000))
                                .orElse(ABSENT));
    }

    private Table intervals() {
        // Outside sinus rhythm, what is taken for a P wave now and then is none.
        List<FoundBeat> sinus = all.beats().stream().filter(FoundBeat::nn).toList();
        boolean hasP = 2
                                * sinus.stream()
                                        .filter(beat -> beat.waves()
                                                .get(Measure.PR_MICROS)
                                                .isPresent())
                                        .count()
                        > sinus.size()
                && 20L * sinus.size() > all.beats().size();
        return new Table("Intervals of normal beats", "ms", "Median", "5 to 95 %")
                .row("PR", spread(hasP ? sinus : List.of(), Measure.PR_MICROS))
                .row("QRS", spread(all.beats(), Measure.QRS_MICROS))
                .row("QT", spread(all.beats(), Measure.QT_MICROS))
                .row("QTc (Fridericia)", spread(all.beats(), Measure.QTC_MICROS));
    }

    private Table st() {
        OptionalDouble level = Holter.percentile(all.beats(), Measure.ST_MICROVOLTS, 50);
        if (level.isEmpty()) {
            return new Table("ST segment").note("Not measured.");
        }
        DoubleSummaryStatistics depths = holter.stEpisodes().stream()
                .mapToDouble(StEpisode::depthMillivolts)
                .summaryStatistics();
        double integral = holter.stEpisodes().stream()
                .mapToDouble(episode -> Math.abs(episode.integralMillivoltMinutes()))
                .sum();
        return new Table("ST segment")
                .row("Median level", with(level, 2, "mV"))
                .row("Shifts", time(EpisodeKind.ST_SHIFT))
                .row("Deepest depression", depths.getMin() < 0 ? number(depths.getMin(), 2) + " mV" : ABSENT)
                .row("Highest elevation", depths.getMax() > 0 ? number(depths.getMax(), 2) + " mV" : ABSENT)
                .row("Integral", depths.getCount() > 0 ? number(integral, 2) + " mV·min" : ABSENT);
    }

    private static String[] spread(List<FoundBeat> beats, Measure measure) {
        OptionalDouble median = Holter.percentile(beats, measure, 50);
        return new String[] {
            number(median, 0),
            median.isEmpty()
                    ? ABSENT
                    : number(Holter.percentile(beats, measure, 5), 0) + " to "
                            + number(Holter.percentile(beats, measure, 95), 0)
        };
    }

    private String time(EpisodeKind kind) {
        int episodes = all.episodes(kind).size();
        return episodes == 0 ? "none" : whole(episodes) + " ×, " + duration(all.secondsOf(kind));
    }

    private String rateAndTime(Optional<Rate> rate) {
        return rate.map(found -> Words.bpm(rate) + " bpm at " + clock.at(found.seconds()))
                .orElse(ABSENT);
    }

    private String lengthAndTime(Episode episode) {
        return duration(episode.endSeconds() - episode.startSeconds()) + " at " + clock.at(episode.startSeconds());
    }
}
