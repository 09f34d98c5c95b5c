package dev.beatwire.analysis.novelty;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.stream.IntStream;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * A stretch in which the ECG did not look like the patient's, from its first novel beat to its last.
 *
 * @param beats that were scored in it
 */
record Spell(Feature feature, double fromSeconds, double toSeconds, int beats, int novel) {
    static final int WINDOW_BEATS = 30;
    /** Under half, so that bigeminy counts; over a third, so that scattered ectopic beats do not. */
    static final int LEAST_NOVEL = 12;
    /** Nothing is said of a longer time without a scored beat, so a spell ends there. */
    private static final double LONGEST_HOLE_SECONDS = 30;

    /** Windows that hold enough novel beats, joined where they overlap. */
    static List<Spell> of(Feature feature, List<Measured> beats, IntPredicate isNovel) {
        BitSet inSpell = new BitSet();
        Deque<Integer> recent = new ArrayDeque<>();
        List<Spell> spells = new ArrayList<>();
        for (int i = 0; i <= beats.size(); i++) {
            if (i == beats.size() || (i > 0 && beats.get(i).seconds() - beats.get(i - 1).seconds() > LONGEST_HOLE_SECONDS)) {
                for (int first = inSpell.nextSetBit(0); first >= 0; ) {
                    int end = inSpell.nextClearBit(first);
                    int novel = (int) IntStream.range(first, end).filter(isNovel).count();
                    spells.add(new Spell(feature, beats.get(first).seconds(), beats.get(end - 1).seconds(), end - first, novel));
                    first = inSpell.nextSetBit(end);
                }
                inSpell.clear();
                recent.clear();
            }
            if (i < beats.size() && isNovel.test(i)) {
                recent.add(i);
                if (recent.size() == LEAST_NOVEL) {
                    int first = recent.remove();
                    if (i - first < WINDOW_BEATS) {
                        inSpell.set(first, i + 1);
                    }
                }
            }
        }
        return spells;
    }

    double seconds() {
        return toSeconds - fromSeconds;
    }
}
