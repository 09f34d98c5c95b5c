package dev.beatwire.formats.wfdb;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/**
 * One signal line of a header.
 *
 * @param gain digital steps per physical unit
 * @param baseline the digital value of physical zero
 */
record SignalSpec(
        String fileName,
        int format,
        int samplesPerFrame,
        int skew,
        long byteOffset,
        double gain,
        int baseline,
        String units,
        String name) {
    private static final Pattern OTHER_SIGNALS =
            Pattern.compile("(?i)\\b(resp|pleth|ppg|abp|art|bp|cvp|pap|icp|eeg|emg|eog|pcg|spo2|co2)");

    /** Absent when the units are not a voltage. */
    OptionalDouble microvoltsPerStep() {
        return switch (units.toLowerCase(Locale.ROOT)) {
            case "v" -> OptionalDouble.of(1e6 / gain);
            case "mv" -> OptionalDouble.of(1e3 / gain);
            case "uv", "µv", "μv" -> OptionalDouble.of(1 / gain);
            default -> OptionalDouble.empty();
        };
    }

    boolean looksLikeEcg() {
        return microvoltsPerStep().isPresent() && !OTHER_SIGNALS.matcher(name).find();
    }
}
