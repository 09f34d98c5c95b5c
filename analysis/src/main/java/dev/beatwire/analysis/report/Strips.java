package dev.beatwire.analysis.report;

import static dev.beatwire.analysis.drawing.Words.duration;
import static dev.beatwire.analysis.drawing.Words.number;

import dev.beatwire.analysis.holter.Counts;
import dev.beatwire.analysis.holter.Holter;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.holter.Run;
import dev.beatwire.analysis.recording.Episode;
import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.rhythm.EpisodeKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Chooses the strips: one for each figure or finding that a reader would want to see for themselves. */
final class Strips {
    private static final int LEAD_IN_SECONDS = 2;

    record Strip(String title, Period period) {}

    private final Holter holter;
    private final Counts all;
    private final List<Strip> strips = new ArrayList<>();

    private Strips(Holter holter) {
        this.holter = holter;
        all = holter.whole();
    }

    static List<Strip> of(Holter holter) {
        Strips chosen = new Strips(holter);
        chosen.rates();
        chosen.episodes();
        chosen.ectopy(BeatClass.V, "ventricular");
        chosen.ectopy(BeatClass.S, "supraventricular");
        chosen.longest(
                EpisodeKind.NOISE, 1, episode -> "The longest noise, " + length(episode) + ", which is not analysed");
        if (chosen.strips.isEmpty()) {
            chosen.add("The start of the recording", 0);
        }
        return chosen.strips;
    }

    private void rates() {
        all.slowest()
                .ifPresent(rate -> around("Minimum heart rate, " + number(rate.bpm(), 0) + " bpm", rate.seconds()));
        all.meanBpm()
                .ifPresent(mean -> holter.typicalAt(mean)
                        .ifPresent(
                                rate -> around("Mean heart rate, " + number(rate.bpm(), 0) + " bpm", rate.seconds())));
        all.fastest()
                .ifPresent(rate -> around("Maximum heart rate, " + number(rate.bpm(), 0) + " bpm", rate.seconds()));
    }

    private void episodes() {
        longest(EpisodeKind.VF, 2, episode -> "Possible ventricular flutter or fibrillation, " + length(episode));
        longest(EpisodeKind.PAUSE, 3, episode -> "Pause of " + length(episode));
        longest(EpisodeKind.AF, 1, episode -> "Start of the longest atrial fibrillation, " + length(episode));
        all.episodes(EpisodeKind.AF).stream()
                .limit(1)
                .filter(episode -> episode.endSeconds() - episode.startSeconds() > 3 * Paper.STRIP_SECONDS)
                .forEach(episode -> around(
                        "The same fibrillation, halfway through", (episode.startSeconds() + episode.endSeconds()) / 2));
        longest(EpisodeKind.BIGEMINY, 1, episode -> "Longest ventricular bigeminy, " + length(episode));
        holter.stEpisodes().stream()
                .max(Comparator.comparingDouble(episode -> Math.abs(episode.depthMillivolts())))
                .ifPresent(episode -> around(
                        "Largest ST shift, " + number(episode.depthMillivolts(), 2) + " mV", episode.deepestSeconds()));
    }

    private void ectopy(BeatClass beatClass, String name) {
        List<Run> runs = all.runs(beatClass, 3, Integer.MAX_VALUE);
        Optional<Run> longest = runs.stream().max(Comparator.comparingInt(Run::beats));
        longest.ifPresent(run -> add("Longest " + name + " run, " + words(run), run.startSeconds() - LEAD_IN_SECONDS));
        runs.stream()
                .max(Comparator.comparingDouble(Run::bpm))
                .filter(run -> !longest.equals(Optional.of(run)))
                .ifPresent(run -> add("Fastest " + name + " run, " + words(run), run.startSeconds() - LEAD_IN_SECONDS));
        for (int beats = 2; beats >= 1; beats--) {
            List<Run> found = all.runs(beatClass, beats, beats);
            if (!found.isEmpty()) {
                around(
                        "A " + name + (beats == 1 ? " beat" : " couplet"),
                        found.get(found.size() / 2).startSeconds());
            }
        }
    }

    private void longest(EpisodeKind kind, int most, Function<Episode, String> title) {
        all.episodes(kind).stream()
                .limit(most)
                .forEach(episode -> add(title.apply(episode), episode.startSeconds() - LEAD_IN_SECONDS));
    }

    private void around(String title, double middleSeconds) {
        add(title, middleSeconds - Paper.STRIP_SECONDS / 2);
    }

    private void add(String title, double fromSeconds) {
        double from = Math.max(0, Math.min(holter.findings().seconds() - Paper.STRIP_SECONDS, fromSeconds));
        strips.add(new Strip(title, new Period(from, from + Paper.STRIP_SECONDS)));
    }

    private static String words(Run run) {
        return run.beats() + " beats at " + number(run.bpm(), 0) + " bpm";
    }

    private static String length(Episode episode) {
        return duration(episode.endSeconds() - episode.startSeconds());
    }
}
