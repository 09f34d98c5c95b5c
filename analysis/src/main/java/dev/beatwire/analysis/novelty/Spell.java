package dev.beatwire.analysis.novelty;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A stretch in which the ECG did not look like the patient's, from its first novel beat to its last.
 *
 * @param beats that were scored in it
 */
record Spell(Feature feature, double fromSeconds, double toSeconds, int beats, int novel) {
    static final int WINDOW_BEATS = 30;
    /** Of a window. Under half, so that bigeminy counts; over a third, so that scattered ectopic beats do not. */
    static final int NOVEL_TO_START = 12;
    /** Fewer, since in fibrillation many an interval is the usual one by chance. */
    static final int NOVEL_TO_LAST = 6;
    /** Nothing is said of a longer time without a scored beat, so a spell ends there. */
    private static final double LONGEST_HOLE_SECONDS = 30;

    static List<Spell> of(Feature feature, List<Measured> beats, IntPredicate isNovel) {
        List<Spell> spells = new ArrayList<>();
        for (int first = 0, end = 1; end <= beats.size(); end++) {
            if (end == beats.size()
                    || beats.get(end).seconds() - beats.get(end - 1).seconds() > LONGEST_HOLE_SECONDS) {
                spells.addAll(unbroken(
                        feature,
                        beats,
                        IntStream.range(first, end).filter(isNovel).toArray()));
                first = end;
            }
        }
        return spells;
    }

    double seconds() {
        return toSeconds - fromSeconds;
    }

    /** @param novel the numbers of the novel beats */
    private static List<Spell> unbroken(Feature feature, List<Measured> beats, int[] novel) {
        List<Spell> spells = new ArrayList<>();
        for (int first = 0, last = NOVEL_TO_START - 1;
                last < novel.length;
                first++, last = first + NOVEL_TO_START - 1) {
            if (novel[last] - novel[first] < WINDOW_BEATS) {
                while (last + 1 < novel.length && novel[last + 1] - novel[last + 2 - NOVEL_TO_LAST] < WINDOW_BEATS) {
                    last++;
                }
                spells.add(new Spell(
                        feature,
                        beats.get(novel[first]).seconds(),
                        beats.get(novel[last]).seconds(),
                        novel[last] - novel[first] + 1,
                        last - first + 1));
                first = last;
            }
        }
        return spells;
    }
}
