package dev.beatwire.analysis.classes;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Mosii's four classes, in the order of every array of votes or probabilities. */
public enum RecordClass {
    NORMAL("Normal", "sinus rhythm at a normal rate, with no other finding"),
    SINUS_VARIANT("Sinus variant", "sinus rhythm that is slow, fast or uneven, with no other finding"),
    ARRHYTHMIA("Arrhythmia", "atrial fibrillation or flutter, another rhythm that is not sinus, or ectopic beats"),
    MORPHOLOGY(
            "Morphology",
            "no arrhythmia, but a finding in the waves, such as an ST or T change, a conduction delay or high voltage");

    public static final List<RecordClass> ALL = List.of(values());

    private final String title;
    private final String meaning;

    RecordClass(String title, String meaning) {
        this.title = title;
        this.meaning = meaning;
    }

    /** Of equals, the first. */
    public static RecordClass likeliest(double[] probabilities) {
        return ALL.stream()
                .max(Comparator.comparingDouble(kind -> probabilities[kind.index()]))
                .orElseThrow();
    }

    @SuppressWarnings("EnumOrdinal") // Stored models list the classes, and are refused if the order differs.
    public int index() {
        return ordinal();
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String title() {
        return title;
    }

    String meaning() {
        return meaning;
    }
}
