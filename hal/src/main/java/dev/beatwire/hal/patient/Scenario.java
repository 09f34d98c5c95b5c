package dev.beatwire.hal.patient;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** A simulated patient's story over hours. docs/simulator.md tells each. */
public enum Scenario {
    /** The default {@link Patient}: a steady rate, with a few single premature beats. */
    RESTING,
    NORMAL,
    ECTOPY,
    AF,
    LOOSE_ELECTRODE,
    EXERCISE,
    SIX_SEGMENT_DAY;

    /** By this time a scenario has had its short bouts, and has just begun one that lasts eight hours. */
    public static final int LONG_BOUT_SECONDS = 3 * 3600;

    /** As options and keys spell them. */
    public static Map<String, Scenario> byName() {
        return Arrays.stream(values())
                .collect(Collectors.toMap(
                        value -> value.name().toLowerCase(Locale.ROOT).replace('_', '-'), value -> value));
    }

    /** A patient for one recording, which starts so far into the story. */
    public Patient patient(double fromSeconds) {
        Patient patient = new Patient();
        return switch (this) {
            case RESTING -> patient;
            case NORMAL -> patient.rhythm(new DriftingRhythm(68, fromSeconds));
            case ECTOPY -> patient.rhythm(new EctopicRhythm(new DriftingRhythm(74, fromSeconds)));
            case AF ->
                patient.rhythm(new ParoxysmalAf(
                        new DriftingRhythm(64, fromSeconds),
                        new Timetable(fromSeconds, 4, 9, 48, 71, 112, 115, 155, 660)));
            case LOOSE_ELECTRODE ->
                patient.rhythm(new DriftingRhythm(78, fromSeconds))
                        .looseElectrode(new Timetable(fromSeconds, 5, 8, 66, 84, 131, 137, 179, 660));
            case EXERCISE -> patient.rhythm(ExerciseBout.DEFAULT.rhythm(72, 1, 0.02, fromSeconds));
            case SIX_SEGMENT_DAY ->
                patient.rhythm(new SixSegmentDay(86_400, SixSegmentDay.USUAL_VARIABILITY, fromSeconds));
        };
    }
}
