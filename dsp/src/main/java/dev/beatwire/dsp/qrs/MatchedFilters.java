package dev.beatwire.dsp.qrs;

import dev.beatwire.dsp.fixed.IntegerMath;
import dev.beatwire.dsp.model.Network;

/**
 * This patient's few commonest QRS shapes in the detector's band. In heavy noise nothing else tells a QRS from an
 * artefact so well. Windows are scaled by the candidate's height and saturate at 2^11, so sums of 15 products stay
 * below 2^26 and their squares, shifted, below 2^62.
 */
final class MatchedFilters {
    private static final int SHAPES = 3;
    private static final int TAPS = 15;
    private static final int SLACK_TICKS = 3;
    private static final int SATURATION = 2047;
    /** A correlation of 0.87. */
    private static final int SAME_SHAPE = 2 * Network.ONE;

    private static final int FULL_WEIGHT = 1 << 12;
    /** A shape's weight is its share of about the last 32 beats. */
    private static final int MEMORY_SHIFT = 5;

    private final Envelope envelope;
    private final int[][] shapes = new int[SHAPES][TAPS];
    private final int[] energies = new int[SHAPES];
    private final int[] weights = new int[SHAPES];
    private final int[] logHeights = new int[SHAPES];
    private final int[] window = new int[TAPS + 2 * SLACK_TICKS];
    private int commonest;
    private int bestShift;

    MatchedFilters(Envelope envelope) {
        this.envelope = envelope;
    }

    /** The commonest shape's share of recent beats, Q8. */
    int trust() {
        return weights[commonest] * Network.ONE / FULL_WEIGHT;
    }

    void compare(Candidate candidate) {
        load(candidate);
        candidate.likeness = likeness(commonest);
        candidate.otherLikeness = 0;
        candidate.otherLogRatio = 0;
        for (int shape = 0; shape < SHAPES; shape++) {
            // A shape seen once may be an artefact.
            int likeness = shape != commonest && weights[shape] > FULL_WEIGHT >> MEMORY_SHIFT ? likeness(shape) : 0;
            if (likeness > candidate.otherLikeness) {
                candidate.otherLikeness = likeness;
                candidate.otherLogRatio = candidate.logHeight - logHeights[shape];
            }
        }
    }

    void learn(Candidate beat) {
        load(beat);
        int chosen = sameShape();
        if (chosen < 0) {
            chosen = rarest();
            weights[chosen] = 0;
            bestShift = SLACK_TICKS;
        }
        blend(chosen, beat, weights[chosen] == 0 ? 0 : weights[chosen] < FULL_WEIGHT / 8 ? 1 : 3);
        for (int shape = 0; shape < SHAPES; shape++) {
            weights[shape] += ((shape == chosen ? FULL_WEIGHT : 0) - weights[shape]) >> MEMORY_SHIFT;
        }
        commonest = weights[chosen] > weights[commonest] ? chosen : commonest;
    }

    /** The shape that the loaded window has, trying the commonest first; -1 for none. */
    private int sameShape() {
        for (int i = 0; i < SHAPES; i++) {
            int shape = (commonest + i) % SHAPES;
            if (likeness(shape) >= SAME_SHAPE) {
                return shape;
            }
        }
        return -1;
    }

    private int rarest() {
        int rarest = 0;
        for (int shape = 1; shape < SHAPES; shape++) {
            rarest = weights[shape] < weights[rarest] ? shape : rarest;
        }
        return rarest;
    }

    private void blend(int shape, Candidate beat, int slowness) {
        int[] taps = shapes[shape];
        energies[shape] = 0;
        for (int i = 0; i < TAPS; i++) {
            taps[i] += (window[bestShift + i] - taps[i]) >> slowness;
            energies[shape] += taps[i] * taps[i];
        }
        logHeights[shape] += (beat.logHeight - logHeights[shape]) >> slowness;
    }

    private void load(Candidate candidate) {
        long gainQ16 = (1L << 30) / candidate.height;
        long first = candidate.tick - window.length / 2;
        for (int i = 0; i < window.length; i++) {
            window[i] = IntegerMath.clamp((int) (envelope.band(first + i) * gainQ16 >> 16), -SATURATION, SATURATION);
        }
    }

    /** {@code -log2(1 - r^2)} at the best shift, Q8, for a positive correlation r; at most 6. */
    private int likeness(int shape) {
        int[] taps = shapes[shape];
        long best = 0;
        bestShift = SLACK_TICKS;
        for (int shift = 0; shift <= 2 * SLACK_TICKS; shift++) {
            int product = 0;
            for (int i = 0; i < TAPS; i++) {
                product += taps[i] * window[shift + i];
            }
            bestShift = product > best ? shift : bestShift;
            best = Math.max(best, product);
        }
        long energy = 0;
        for (int i = 0; i < TAPS; i++) {
            energy += (long) window[bestShift + i] * window[bestShift + i];
        }
        long whole = energy * energies[shape];
        return Math.min(6 * Network.ONE, IntegerMath.log2Q8(whole) - IntegerMath.log2Q8(whole - best * best));
    }
}
