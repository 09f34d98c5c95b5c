package dev.beatwire.analysis.score;

import java.util.OptionalDouble;

/** Hits, misses and false calls. Gross figures come from adding tallies, never from averaging percentages. */
public record Tally(long hits, long misses, long falseCalls) {
    public static final Tally NONE = new Tally(0, 0, 0);

    public Tally plus(Tally other) {
        return new Tally(hits + other.hits, misses + other.misses, falseCalls + other.falseCalls);
    }

    public long reference() {
        return hits + misses;
    }

    public OptionalDouble sensitivityPercent() {
        return percent(hits, hits + misses);
    }

    public OptionalDouble predictivityPercent() {
        return percent(hits, hits + falseCalls);
    }

    public OptionalDouble f1Percent() {
        return percent(2 * hits, 2 * hits + misses + falseCalls);
    }

    static OptionalDouble percent(long part, long whole) {
        return whole == 0 ? OptionalDouble.empty() : OptionalDouble.of(100.0 * part / whole);
    }
}
