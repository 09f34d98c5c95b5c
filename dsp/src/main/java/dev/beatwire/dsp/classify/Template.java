package dev.beatwire.dsp.classify;

import dev.beatwire.dsp.fixed.IntegerMath;

/** One of the patient's beat shapes, and how its beats have behaved. Logs are base 2, and values Q8. */
final class Template {
    /** A shape's weight is its share of about the last 256 beats, so that a long run of V does not become normal. */
    private static final int MEMORY_SHIFT = 8;

    private static final int SLOWEST_SHIFT = 4;

    final Outline outline = new Outline();
    int weight;
    /** Saturates. */
    int count;
    /** The mean log of the interval before its beats, over the usual one. */
    int earliness;
    /** The mean log of the interval after, over the one before. */
    int rebound;
    /** The mean agreement of its beats' P waves with its own. */
    int steadyP;
    /** The mean distance of its beats from it. */
    int scatter;

    int spread;
    int bluntness;

    void learn(Outline beat, int shift, int distance, Timing timing) {
        int slowness = Math.min(SLOWEST_SHIFT, 31 - Integer.numberOfLeadingZeros(count + 1));
        int agreement = count == 0 ? 0 : outline.agreement(beat, shift, Outline.P_START, Outline.P_END, 3);
        outline.blend(beat, shift, Math.min(3, slowness));
        earliness += (timing.earliness() - earliness) >> slowness;
        rebound += (timing.rebound() - rebound) >> slowness;
        steadyP += (agreement - steadyP) >> slowness;
        scatter += (distance - scatter) >> slowness;
        spread = outline.logSpread();
        bluntness = outline.logBluntness();
        count = Math.min(1 << MEMORY_SHIFT, count + 1);
        weight += 1 << 12;
    }

    void age() {
        weight -= weight >> MEMORY_SHIFT;
    }

    /** Common, on time, narrow and led by a P wave: the highest is taken for the patient's normal beat. */
    int normality() {
        return IntegerMath.log2Q8(weight) + 4 * Math.min(0, earliness) - 2 * (spread + bluntness) + steadyP;
    }
}
