package dev.beatwire.dsp.wave;

import dev.beatwire.dsp.fixed.IntegerMath;

/**
 * The beat being measured, and its average with those of the last seven that have a like QRS. Waves tied to the QRS
 * survive that average; noise and the waves of atrial fibrillation fade.
 */
final class RecentBeats {
    /** As many as a {@link Trace} can sum. */
    static final int KEPT = 8;

    private static final int ASSUMED_RR_MILLIS = 1000;
    /** A longer interval is a pause, and says nothing of the rate. */
    private static final int LONGEST_RR_MILLIS = 3000;

    private final BeatSampler sampler;
    private final Trace[] traces = new Trace[KEPT];
    private final QrsShape[] shapes = new QrsShape[KEPT];
    private final int[] intervalsMillis = new int[KEPT];
    private final Trace average = new Trace();
    private int newest;
    private int size;
    private int rrAfterMillis;
    private int meanRrMillis;

    RecentBeats(BeatSampler sampler) {
        this.sampler = sampler;
        for (int i = 0; i < KEPT; i++) {
            traces[i] = new Trace();
            shapes[i] = new QrsShape();
        }
    }

    void clear() {
        size = 0;
    }

    void add(long peakQ8, int rrBefore, int rrAfter) {
        newest = (newest + 1) % KEPT;
        size = Math.min(size + 1, KEPT);
        sampler.moveTo(peakQ8);
        sampler.fill(own());
        shape().read(sampler, 0);
        intervalsMillis[newest] = IntegerMath.clamp(rrBefore, 0, LONGEST_RR_MILLIS);
        rrAfterMillis = IntegerMath.clamp(rrAfter, 0, LONGEST_RR_MILLIS);
        average.copyFrom(own());
        int sum = 0;
        int known = 0;
        for (int age = 0; age < size; age++) {
            int slot = (newest + KEPT - age) % KEPT;
            if (age > 0 && shape().isLike(shapes[slot])) {
                average.add(traces[slot]);
            }
            if (intervalsMillis[slot] > 0 && intervalsMillis[slot] < LONGEST_RR_MILLIS) {
                sum += intervalsMillis[slot];
                known++;
            }
        }
        meanRrMillis = known > 0 ? sum / known : 0;
    }

    Trace own() {
        return traces[newest];
    }

    Trace average() {
        return average;
    }

    QrsShape shape() {
        return shapes[newest];
    }

    int unlikeBeats() {
        return size - average.beats();
    }

    /** 0 if unknown. */
    int rrBeforeMillis() {
        return intervalsMillis[newest];
    }

    /** 0 if unknown. */
    int rrAfterMillis() {
        return rrAfterMillis;
    }

    /** Over the kept beats; 0 if unknown. */
    int meanRrMillis() {
        return meanRrMillis;
    }

    /** The best guess at the cycle's length, for deciding where to look. */
    int likelyRrMillis() {
        int guess = rrAfterMillis > 0 ? rrAfterMillis : ASSUMED_RR_MILLIS;
        return meanRrMillis > 0 ? meanRrMillis : guess;
    }
}
