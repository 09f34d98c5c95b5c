package dev.beatwire.dsp.rhythm;

import java.util.Locale;
import java.util.Map;

/** A value for every {@link Limit}. */
@SuppressWarnings("EnumOrdinal") // An EnumMap would box.
public final class Limits {
    public static final Limits DEFAULT = new Limits(Map.of());

    private final int[] values = new int[Limit.values().length];

    /** The defaults, but for the given ones. */
    public Limits(Map<Limit, Integer> changed) {
        for (Limit limit : Limit.values()) {
            int value = changed.getOrDefault(limit, limit.usual);
            if (value < limit.least() || value > limit.most()) {
                throw new IllegalArgumentException(limit.name().toLowerCase(Locale.ROOT) + " must be from "
                        + limit.least() + " to " + limit.most());
            }
            values[limit.ordinal()] = value;
        }
    }

    public int get(Limit limit) {
        return values[limit.ordinal()];
    }

    long secondsAsMicros(Limit limit) {
        return get(limit) * 1_000_000L;
    }

    long rateAsRrMicros(Limit limit) {
        return 60_000_000L / get(limit);
    }
}
