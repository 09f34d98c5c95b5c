package dev.beatwire.transport.shape;

import dev.beatwire.dsp.morphology.Knots;
import dev.beatwire.dsp.morphology.Sketch;
import dev.beatwire.dsp.morphology.Steps;

/** A template's amplitude and duration vectors, for writing and for reading. */
final class KnotSyntax {
    /** A template's step is a multiple of four. */
    private static final int STEP_SHIFT = 2;
    /** From 64 ms before the R peak to 80 ms after it pieces are short and steep. */
    private static final int QRS_FROM_POINT = 64;

    private static final int QRS_TO_POINT = 100;

    private final BitCoder coder;
    private final int[] sites = new int[Knots.LAST_SITE + 2];
    private final int[] levels = new int[Knots.LAST_SITE + 2];
    private boolean fell;

    KnotSyntax(BitCoder coder) {
        this.coder = coder;
    }

    /** Returns false if the knots read are no polyline. */
    boolean code(Knots knots) {
        for (int knot = 0; knot < knots.count(); knot++) {
            sites[knot] = knots.site(knot);
            levels[knot] = knots.level(knot);
        }
        knots.restart(coder.plain(Steps.BITS - STEP_SHIFT, knots.step() >> STEP_SHIFT) << STEP_SHIFT);
        fell = false;
        int site = 0;
        int level = rise(0, levels[0]);
        while (site < Knots.LAST_SITE && Math.abs(level) <= Sketch.MOST_LEVEL) {
            knots.add(site, level);
            int from = site;
            site += coder.size(Contexts.DURATION + zone(site) * Contexts.SIZE, sites[knots.count()] - site);
            if (site < Knots.LAST_SITE) {
                level += rise(zone((from + site) / 2), levels[knots.count()] - level);
            }
        }
        knots.add(Knots.LAST_SITE, 0);
        return site == Knots.LAST_SITE;
    }

    private int rise(int zone, int value) {
        if (!coder.flag(Contexts.RISES + zone, value != 0)) {
            return 0;
        }
        fell ^= coder.flag(Contexts.TURNS + zone, (value < 0) != fell);
        int size = coder.size(Contexts.RISE + zone * Contexts.SIZE, Math.abs(value));
        return fell ? -size : size;
    }

    private static int zone(int site) {
        int point = Knots.pointOf(site);
        return point < QRS_FROM_POINT ? 0 : point < QRS_TO_POINT ? 1 : 2;
    }
}
