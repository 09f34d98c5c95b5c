package dev.beatwire.transport.wire;

import java.util.Locale;
import java.util.Map;

/** How much a recorder sends. Each level holds all of the one before. */
public enum FeedLevel {
    /** HRV with the RR spectrum, episodes and signal states. */
    SPECTRUM,
    /** Also each beat's time and class. */
    RHYTHM,
    /** Also the shape of the ECG. */
    MORPHOLOGY;

    public static Map<String, FeedLevel> byName() {
        return Map.of("spectrum", SPECTRUM, "rhythm", RHYTHM, "morphology", MORPHOLOGY);
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
