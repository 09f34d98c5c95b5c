package dev.beatwire.dsp.qrs;

import org.jspecify.annotations.Nullable;

/** The recent candidates in time order. Each is found, then scored by its shape, then judged in its context. */
final class Candidates {
    /** Candidates are at least 96 ms apart, so this holds over 6 s of them. */
    private final Candidate[] ring = new Candidate[64];

    long found;
    long scored;
    long judged;

    Candidates() {
        for (int i = 0; i < ring.length; i++) {
            ring[i] = new Candidate();
        }
    }

    void clear() {
        found = scored = judged = 0;
    }

    Candidate get(long number) {
        return ring[(int) number & (ring.length - 1)];
    }

    boolean holds(long number) {
        return number >= Math.max(0, found - ring.length);
    }

    /** The most promising scored candidate from one tick up to another. */
    @Nullable
    Candidate best(long fromTick, long toTick) {
        Candidate best = null;
        for (long i = scored - 1; holds(i) && get(i).tick >= fromTick; i--) {
            if (get(i).tick < toTick && (best == null || get(i).promise > best.promise)) {
                best = get(i);
            }
        }
        return best;
    }
}
