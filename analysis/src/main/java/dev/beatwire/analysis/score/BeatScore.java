package dev.beatwire.analysis.score;

import dev.beatwire.analysis.recording.FoundBeat;
import dev.beatwire.formats.wfdb.Annotation;
import java.util.Collection;
import java.util.List;
import java.util.OptionalDouble;

/** How well beats were found, in one record or in many together. */
public final class BeatScore {
    /** ANSI/AAMI EC57 allows an analyser five minutes to learn. */
    private static final double LEARNING_SECONDS = 300;

    private final List<BeatMatch> matches;

    private BeatScore(List<BeatMatch> matches) {
        this.matches = matches;
    }

    public static BeatScore of(List<Annotation> labels, List<FoundBeat> beats) {
        return new BeatScore(BeatMatch.of(labels, beats));
    }

    public static BeatScore gross(Collection<BeatScore> scores) {
        return new BeatScore(
                scores.stream().flatMap(score -> score.matches.stream()).toList());
    }

    public BeatScore fromMinuteFive() {
        return new BeatScore(matches.stream()
                .filter(match -> match.timeSeconds() >= LEARNING_SECONDS)
                .toList());
    }

    public Tally beats() {
        return matches.stream().map(BeatMatch::tally).reduce(Tally.NONE, Tally::plus);
    }

    /** The distance from the reference that 95 % of the matched beats keep within. */
    public OptionalDouble timingP95Millis() {
        double[] errors = matches.stream()
                .flatMapToDouble(BeatMatch::timingErrorMillis)
                .sorted()
                .toArray();
        return errors.length == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(errors[(int) Math.ceil(0.95 * errors.length) - 1]);
    }
}
