package dev.beatwire.transport.shape;

import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.morphology.Catalogue;
import dev.beatwire.dsp.morphology.Knots;
import dev.beatwire.dsp.morphology.Sketch;

/** All that a morphology section says. The encoder reuses one. */
final class Section {
    static final int ERROR_BITS = 8;
    static final int ERRORS_PER_PERCENT = 2;
    /** The error of a flat ECG, of which no share can be taken. */
    static final int NO_ERROR = (1 << ERROR_BITS) - 1;

    final Sketch sketch = new Sketch();
    /** The beats before the message that reach into its span, oldest first, in milliseconds before its start. */
    final int[] earlierMillis = new int[Span.MOST_EARLIER_BEATS];
    /** The slots that the beats use, the commonest first. */
    final int[] slots = new int[Sketch.SLOTS + 1];

    final int[] versions = new int[Sketch.SLOTS];
    /** By slot, whether the section carries the template. */
    final boolean[] carried = new boolean[Sketch.SLOTS];

    final Knots[] knots = new Knots[Sketch.SLOTS];
    int earlierBeats;
    int slotCount;
    int error;

    Section() {
        for (int slot = 0; slot < Sketch.SLOTS; slot++) {
            knots[slot] = new Knots();
        }
    }

    /** Starts the sketch of a message with the earlier beats, whose class a receiver may not know. */
    void begin(long startMillis, long endMillis, boolean last) {
        sketch.restart(Span.points(startMillis, endMillis, last));
        for (int beat = 0; beat < earlierBeats; beat++) {
            sketch.addBeat(Span.leadMillis(startMillis) - earlierMillis[beat], BeatClass.N);
        }
    }

    /** Lists the templates that the sketch uses, as the recorder's catalogue has them. */
    void name(Catalogue catalogue) {
        slotCount = 0;
        for (int slot = 0; slot <= Sketch.SLOTS; slot++) {
            int uses = uses(slot);
            if (uses == 0) {
                continue;
            }
            int rank = slotCount++;
            for (; rank > 0 && uses(slots[rank - 1]) < uses; rank--) {
                slots[rank] = slots[rank - 1];
            }
            slots[rank] = slot;
            if (slot != Sketch.FLAT_SLOT) {
                versions[slot] = catalogue.version(slot);
                carried[slot] = catalogue.isSentNow(slot);
                knots[slot] = catalogue.templates()[slot].knots();
            }
        }
    }

    private int uses(int slot) {
        int uses = 0;
        for (int beat = 0; beat < sketch.beats(); beat++) {
            uses += sketch.slot(beat) == slot ? 1 : 0;
        }
        return uses;
    }
}
