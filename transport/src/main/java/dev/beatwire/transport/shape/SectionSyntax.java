package dev.beatwire.transport.shape;

import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.morphology.Catalogue;
import dev.beatwire.dsp.morphology.Sketch;
import dev.beatwire.dsp.morphology.Steps;
import dev.beatwire.dsp.morphology.Template;
import java.util.Arrays;

/** The order of a section's fields, for writing and for reading. A method returns false if what it read is impossible. */
final class SectionSyntax {
    private static final int SLOT_BITS = Integer.numberOfTrailingZeros(Sketch.SLOTS);

    private final BitCoder coder;
    private final Section section;
    private final Sketch sketch;
    private final KnotSyntax knots;
    private final ResidualSyntax residual;
    private final int[] lastRanks = new int[Contexts.BEAT_KINDS];
    private final int[] lastBeatOfSlot = new int[Sketch.SLOTS + 1];

    SectionSyntax(BitCoder coder, Section section) {
        this.coder = coder;
        this.section = section;
        sketch = section.sketch;
        knots = new KnotSyntax(coder);
        residual = new ResidualSyntax(coder, sketch);
    }

    /** The first part, which completes the list of beats. */
    boolean earlierBeats() {
        int count = 0;
        int before = Integer.MAX_VALUE;
        while (count < Span.MOST_EARLIER_BEATS
                && coder.flag(Contexts.EARLIER_BEAT + Math.min(count, 2), count < section.earlierBeats)) {
            int millis = coder.plain(Span.EARLIER_BITS, section.earlierMillis[count]);
            if (millis == 0 || millis >= before) {
                return false;
            }
            section.earlierMillis[count++] = before = millis;
        }
        section.earlierBeats = count;
        return true;
    }

    /** The rest, once the sketch has its span and its beats. */
    boolean shapes() {
        if (sketch.beats() > 0) {
            if (!templates()) {
                return false;
            }
            sketch.setCorrectionStep(coder.plain(Steps.BITS, sketch.correctionStep()));
            Arrays.fill(lastRanks, 0);
            Arrays.fill(lastBeatOfSlot, -1);
            for (int beat = 0; beat < sketch.beats(); beat++) {
                corrections(beat, rank(beat));
            }
        }
        residual.code();
        section.error = coder.plain(Section.ERROR_BITS, section.error);
        return true;
    }

    private boolean templates() {
        int count = 0;
        long named = 0;
        do {
            int slot = section.slots[count];
            boolean flat = coder.flag(Contexts.FLAT, slot == Sketch.FLAT_SLOT);
            slot = flat ? Sketch.FLAT_SLOT : coder.plain(SLOT_BITS, slot);
            if ((named >> slot & 1) != 0 || (!flat && !template(slot))) {
                return false;
            }
            named |= 1L << slot;
            section.slots[count++] = slot;
        } while (count <= Sketch.SLOTS
                && coder.flag(Contexts.ANOTHER_TEMPLATE + (count == 1 ? 0 : 1), count < section.slotCount));
        section.slotCount = count;
        return true;
    }

    private boolean template(int slot) {
        section.versions[slot] = coder.plain(Catalogue.VERSION_BITS, section.versions[slot]);
        section.carried[slot] = coder.flag(Contexts.CARRIED, section.carried[slot]);
        return !section.carried[slot] || knots.code(section.knots[slot]);
    }

    private int rank(int beat) {
        BeatClass beatClass = sketch.beatClass(beat);
        int kind = beatClass == BeatClass.N ? 0 : beatClass == BeatClass.V ? 1 : 2;
        int rank = 0;
        while (rank < section.slotCount - 1) {
            int context = (kind * Contexts.RANKS + Math.min(rank, Contexts.RANKS - 1)) * 2;
            context += rank == lastRanks[kind] ? 1 : 0;
            if (!coder.flag(Contexts.RANK + context, sketch.slot(beat) != section.slots[rank])) {
                break;
            }
            rank++;
        }
        lastRanks[kind] = rank;
        sketch.setSlot(beat, section.slots[rank]);
        return rank;
    }

    /** Breathing and posture change slowly, so the last beat of the same template tells what to expect. */
    private void corrections(int beat, int rank) {
        int before = lastBeatOfSlot[sketch.slot(beat)];
        lastBeatOfSlot[sketch.slot(beat)] = beat;
        int rare = rank == 0 ? 0 : 1;
        for (int mode = 0; mode < Template.MODES; mode++) {
            int last = before < 0 ? 0 : sketch.correction(before, mode);
            int lastSize = Math.min(2, Math.abs(last));
            int level = sketch.correction(beat, mode);
            if (sketch.isCorrected(beat, mode)
                    && coder.flag(Contexts.CORRECTED + (mode * 2 + rare) * 3 + lastSize, level != 0)) {
                boolean negative = last == 0
                        ? coder.plain(1, level < 0 ? 1 : 0) == 1
                        : (last < 0)
                                != coder.flag(Contexts.CORRECTION_TURNS + mode * 2 + lastSize - 1, level * last < 0);
                int size = coder.size(Contexts.CORRECTION + (rare * 2 + lastSize / 2) * Contexts.SIZE, Math.abs(level));
                sketch.setCorrection(beat, mode, negative ? -size : size);
            }
        }
    }
}
