package dev.beatwire.analysis.score;

import java.util.List;
import java.util.OptionalDouble;

/**
 * How well one kind of episode was found, by count and by duration, as ANSI/AAMI EC57 does it: any overlap is a hit.
 *
 * @param confirmed the found episodes that overlap a reference one
 */
public record EpisodeScore(
        long reference,
        long detected,
        long found,
        long confirmed,
        double referenceSeconds,
        double foundSeconds,
        double sharedSeconds,
        double recordSeconds) {
    static final EpisodeScore NONE = new EpisodeScore(0, 0, 0, 0, 0, 0, 0, 0);

    static EpisodeScore of(List<Span> reference, List<Span> found, double recordSeconds) {
        return new EpisodeScore(
                reference.size(),
                reference.stream().filter(span -> span.sharedSeconds(found) > 0).count(),
                found.size(),
                found.stream().filter(span -> span.sharedSeconds(reference) > 0).count(),
                reference.stream().mapToDouble(Span::seconds).sum(),
                found.stream().mapToDouble(Span::seconds).sum(),
                found.stream()
                        .mapToDouble(span -> span.sharedSeconds(reference))
                        .sum(),
                recordSeconds);
    }

    EpisodeScore plus(EpisodeScore other) {
        return new EpisodeScore(
                reference + other.reference,
                detected + other.detected,
                found + other.found,
                confirmed + other.confirmed,
                referenceSeconds + other.referenceSeconds,
                foundSeconds + other.foundSeconds,
                sharedSeconds + other.sharedSeconds,
                recordSeconds + other.recordSeconds);
    }

    public OptionalDouble sensitivityPercent() {
        return Tally.percent(detected, reference);
    }

    public OptionalDouble predictivityPercent() {
        return Tally.percent(confirmed, found);
    }

    public OptionalDouble durationSensitivityPercent() {
        return percent(sharedSeconds, referenceSeconds);
    }

    public OptionalDouble durationPredictivityPercent() {
        return percent(sharedSeconds, foundSeconds);
    }

    public OptionalDouble durationSpecificityPercent() {
        double without = recordSeconds - referenceSeconds;
        return percent(without - (foundSeconds - sharedSeconds), without);
    }

    private static OptionalDouble percent(double partSeconds, double wholeSeconds) {
        return Tally.percent(Math.round(1000 * partSeconds), Math.round(1000 * wholeSeconds));
    }
}
