package dev.beatwire.analysis.score;

import dev.beatwire.analysis.recording.FoundBeat;
import dev.beatwire.formats.signal.Annotation;
import java.util.List;

/**
 * A reference beat and the found one that stands for it, paired as {@code evaluate} pairs them.
 *
 * @param symbol a space where there is no reference beat
 * @param seconds of the found beat, if there is one
 */
public record LabelledBeat(char symbol, double seconds, boolean found) {
    public static List<LabelledBeat> of(List<Annotation> labels, List<FoundBeat> beats) {
        return BeatMatch.of(labels, beats).stream()
                .map(match -> new LabelledBeat(
                        match.reference() == null ? ' ' : match.reference().symbol(),
                        match.found() == null
                                ? match.timeSeconds()
                                : match.found().timeSeconds(),
                        match.found() != null))
                .toList();
    }

    public boolean isVentricular() {
        return BeatMatch.V_SYMBOLS.indexOf(symbol) >= 0;
    }

    /** The N class of ANSI/AAMI EC57. */
    public boolean isNormal() {
        return "NLRej".indexOf(symbol) >= 0;
    }

    public boolean isFalse() {
        return symbol == ' ';
    }
}
