package dev.beatwire.analysis.features;

import dev.beatwire.analysis.drawing.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * What a classifier may know of a window. Stored models name these by their keys, so a key keeps its meaning for ever:
 * a changed measure is a new feature.
 */
public enum Feature {
    RATE_BPM(Group.RR, "Mean heart rate", "bpm", 0),
    MEDIAN_RATE_BPM(Group.RR, "Median heart rate", "bpm", 0),
    RR_SD_PCT(Group.RR, "Spread of the RR intervals", "%", 1),
    RR_RMSSD_PCT(Group.RR, "Change between RR intervals, RMS", "%", 1),
    RR_MEDIAN_CHANGE_PCT(Group.RR, "Usual change between RR intervals", "%", 1),
    RR_LARGEST_CHANGE_PCT(Group.RR, "Largest change between RR intervals", "%", 0),
    RR_SHORTEST_PCT(Group.RR, "Shortest RR, of the median", "%", 0),
    RR_LONGEST_PCT(Group.RR, "Longest RR, of the median", "%", 0),
    RR_EARLIEST_PCT(Group.RR, "Earliest beat's RR, of the one before", "%", 0),

    V_BEATS_PCT(Group.ECTOPY, "Ventricular beats", "%", 0),
    S_BEATS_PCT(Group.ECTOPY, "Early supraventricular beats", "%", 0),
    QRS_LEAST_LIKENESS(Group.ECTOPY, "Likeness of the oddest QRS to the rest", "", 2),
    EARLIEST_P_LIKENESS(Group.ECTOPY, "Likeness of the earliest beat's P to the rest", "", 2),

    P_BEATS_PCT(Group.ATRIAL, "Beats with a P wave", "%", 0),
    P_LIKENESS(Group.ATRIAL, "Likeness of the P waves to one another", "", 2),
    P_HEIGHT_UV(Group.ATRIAL, "Height of P", "µV", 0),
    P_DEPTH_UV(Group.ATRIAL, "Dip before the QRS", "µV", 0),
    P_MS(Group.ATRIAL, "Width of P", "ms", 0),
    PR_MS(Group.ATRIAL, "PR interval", "ms", 0),
    PR_SD_MS(Group.ATRIAL, "Spread of the PR intervals", "ms", 0),
    ATRIAL_RESIDUE_UV(Group.ATRIAL, "Activity between beats", "µV", 0),
    ATRIAL_RESIDUE_PCT(Group.ATRIAL, "Activity between beats, of P's size", "%", 0),
    QUIET_PCT(Group.ATRIAL, "Flat baseline between beats", "%", 0),

    QRS_MS(Group.QRS, "Width of the QRS", "ms", 0),
    QRS_UV(Group.QRS, "Voltage of the QRS", "µV", 0),
    Q_UV(Group.QRS, "Depth of Q", "µV", 0),
    R_UV(Group.QRS, "Height of R", "µV", 0),
    S_UV(Group.QRS, "Depth of S", "µV", 0),
    QRS_UPRIGHT_PCT(Group.QRS, "Share of the QRS above the baseline", "%", 0),
    QRS_BLUNTNESS_MS(Group.QRS, "Bluntness of the QRS", "ms", 0),
    QRS_LATE_UV(Group.QRS, "Level late in the QRS", "µV", 0),

    J_UV(Group.REPOLARISATION, "Level at the J point", "µV", 0),
    ST_UV(Group.REPOLARISATION, "ST level", "µV", 0),
    ST_RISE_UV(Group.REPOLARISATION, "Rise of the ST segment", "µV", 0),
    ST_MIDDLE_UV(Group.REPOLARISATION, "Level halfway from the QRS to T's end", "µV", 0),
    T_UV(Group.REPOLARISATION, "Height of T", "µV", 0),
    T_DEPTH_UV(Group.REPOLARISATION, "Lowest level of ST and T", "µV", 0),
    T_BULGE_UV(Group.REPOLARISATION, "Bulge of T over its ends", "µV", 0),
    T_OF_QRS_PCT(Group.REPOLARISATION, "Bulge of T, of the QRS's voltage", "%", 0),
    T_FALL_UV_PER_S(Group.REPOLARISATION, "Steepest fall of T", "µV/s", 0),
    T_PEAK_TO_END_MS(Group.REPOLARISATION, "From T's peak to its end", "ms", 0),
    QTC_MS(Group.REPOLARISATION, "QTc", "ms", 0),

    T_CHANGE_SD_UV(Group.CYCLE, "Change in T's height between beats", "µV", 0),
    T_TIME_SD_PCT(Group.CYCLE, "Spread of the intervals between T waves", "%", 1),
    MEAN_CYCLE_PCT(Group.CYCLE, "Share of the signal that repeats", "%", 0),
    MEAN_LOW_UV(Group.CYCLE, "Mean cycle, harmonics 1 to 3", "µV", 0),
    MEAN_MIDDLE_UV(Group.CYCLE, "Mean cycle, harmonics 4 to 9", "µV", 0),
    MEAN_HIGH_UV(Group.CYCLE, "Mean cycle, harmonics 10 to 20", "µV", 0),
    VARIANCE_HARMONICS_UV2(Group.CYCLE, "Variance cycle, harmonics 1 to 20", "µV²", 0),

    R_CHANGE_MEAN_UV(Group.DESCRIPTORS, "Change in R's height: mean", "µV", 0),
    R_CHANGE_MEDIAN_UV(Group.DESCRIPTORS, "Change in R's height: median", "µV", 0),
    R_CHANGE_MODE_UV(Group.DESCRIPTORS, "Change in R's height: mode", "µV", 0),
    R_CHANGE_SD_UV(Group.DESCRIPTORS, "Change in R's height: SD", "µV", 0),
    R_CHANGE_VARIANCE_UV2(Group.DESCRIPTORS, "Change in R's height: variance", "µV²", 0),
    R_CHANGE_SKEWNESS(Group.DESCRIPTORS, "Change in R's height: skewness", "", 2),
    R_CHANGE_KURTOSIS(Group.DESCRIPTORS, "Change in R's height: kurtosis", "", 2),
    R_CHANGE_RANGE_UV(Group.DESCRIPTORS, "Change in R's height: range", "µV", 0),
    R_CHANGE_MINIMUM_UV(Group.DESCRIPTORS, "Change in R's height: minimum", "µV", 0),
    R_CHANGE_MAXIMUM_UV(Group.DESCRIPTORS, "Change in R's height: maximum", "µV", 0);

    /** What a feature tells of. */
    public enum Group {
        RR,
        ECTOPY,
        ATRIAL,
        QRS,
        REPOLARISATION,
        CYCLE,
        /** Mosii's ten, in the order of {@code Description.values()}. They alone depend on the lead's polarity. */
        DESCRIPTORS
    }

    private final Group group;
    private final String words;
    private final String unit;
    private final int decimals;

    Feature(Group group, String words, String unit, int decimals) {
        this.group = group;
        this.words = words;
        this.unit = unit;
        this.decimals = decimals;
    }

    public static Optional<Feature> named(String key) {
        return Arrays.stream(values())
                .filter(feature -> feature.key().equals(key))
                .findFirst();
    }

    public static List<Feature> of(Predicate<Group> wanted) {
        return Arrays.stream(values())
                .filter(feature -> wanted.test(feature.group))
                .toList();
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String words() {
        return words;
    }

    /** With its unit. */
    public String print(double value) {
        return Double.isNaN(value) ? "not measured" : (Words.number(value, decimals) + " " + unit).strip();
    }
}
