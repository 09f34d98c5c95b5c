package dev.beatwire.analysis.training;

import dev.beatwire.analysis.classes.RecordClass;
import dev.beatwire.formats.signal.BadInputException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** From a label to its class. */
final class Diagnoses {
    private static final String SINUS_RHYTHM = "426783006";
    /** With sinus bradycardia, tachycardia and arrhythmia. */
    private static final Set<String> SINUS = Set.of(SINUS_RHYTHM, "426177001", "427084000", "427393009");
    /** Atrial fibrillation and flutter, supraventricular tachycardias, ectopic and escape beats, a wandering pacemaker. */
    private static final Set<String> ARRHYTHMIAS = Set.of(
            "164889003",
            "164890007",
            "426761007",
            "713422000",
            "233896004",
            "233897008",
            "284470004",
            "17338001",
            "251173003",
            "11157007",
            "251180001",
            "75532003",
            "426995002",
            "251164006",
            "195101003");

    private Diagnoses() {}

    /** As a title or a class is compared. */
    static String key(String text) {
        return text.toLowerCase(Locale.ROOT).replaceAll("[ -]+", "_");
    }

    static boolean isCode(String text) {
        return text.matches("[1-9]\\d{5,17}");
    }

    /** Takes a class's name or SNOMED CT codes. Throws IllegalArgumentException, with a message for the user. */
    static RecordClass classOf(String label) {
        for (RecordClass kind : RecordClass.ALL) {
            if (kind.key().equals(key(label))) {
                return kind;
            }
        }
        if (label.isEmpty()) {
            throw new IllegalArgumentException("the label is missing");
        }
        List<String> codes = Pattern.compile("[ ,;|]+").splitAsStream(label).toList();
        if (codes.isEmpty() || !codes.stream().allMatch(Diagnoses::isCode)) {
            throw new IllegalArgumentException(BadInputException.quote(label)
                    + " is neither SNOMED codes in plain digits nor one of "
                    + RecordClass.ALL.stream().map(RecordClass::key).collect(Collectors.joining(", ")));
        }
        if (codes.stream().anyMatch(ARRHYTHMIAS::contains)) {
            return RecordClass.ARRHYTHMIA;
        }
        if (!SINUS.containsAll(codes)) {
            return RecordClass.MORPHOLOGY;
        }
        return codes.stream().allMatch(SINUS_RHYTHM::equals) ? RecordClass.NORMAL : RecordClass.SINUS_VARIANT;
    }
}
