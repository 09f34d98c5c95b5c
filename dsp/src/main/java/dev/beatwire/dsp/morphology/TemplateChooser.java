package dev.beatwire.dsp.morphology;

import dev.beatwire.dsp.fixed.IntegerMath;
import java.util.Arrays;

/**
 * Decides which templates a message carries, and which each beat uses. A template is sent once the bits that it would
 * have saved exceed its own, so one rule serves a new shape, a drift and an expiry.
 *
 * <p>Costs are Q4 bits: what it would take to send the rest of a beat as a residual.
 */
final class TemplateChooser {
    /** What a bit is worth, as a share of the step's energy. */
    private static final int BIT_WORTH_PERCENT = 15;
    /** A small error costs bits in proportion and a large one by its logarithm, as if spread over this many values. */
    private static final int DEGREES_OF_FREEDOM = 48;
    /** A template is fitted finely enough for this many uses for each of its family's recent beats. */
    private static final int USES_PER_RECENT_BEAT = 2;
    /** Beyond this a finer fit would only follow the noise of the mean. */
    private static final int MOST_USES = 200;
    /** What it takes to name a template in a message. */
    private static final int NAME_BITS = 10;

    private static final int UNUSABLE = 1 << 20;

    private final Catalogue catalogue;
    private final Families families = new Families();
    private final KnotFitter fitter = new KnotFitter();
    private final Knots knots = new Knots();
    private final Template candidate = new Template();
    private final Cycle cycle = new Cycle();
    private final int[][] costs = new int[Sketch.SLOTS + 1][Sketch.MOST_BEATS];
    private final int[] familyOfBeat = new int[Sketch.MOST_BEATS];
    private final int[] members = new int[Sketch.SLOTS];
    /** By slot, what a new template would have saved since the last was sent. */
    private final long[] forgone = new long[Sketch.SLOTS];

    private final int[] uses = new int[Sketch.SLOTS + 1];
    private final Excerpt excerpt;
    private final Sketch sketch;
    private int priorMillis;
    private long stepEnergy;

    TemplateChooser(Catalogue catalogue, Excerpt excerpt, Sketch sketch) {
        this.catalogue = catalogue;
        this.excerpt = excerpt;
        this.sketch = sketch;
    }

    /** Sets the slot of each beat, and sends templates of about {@code mostBits} at most. Returns the bits spent. */
    int choose(int beatBeforeMillis, int step, int mostBits) {
        priorMillis = beatBeforeMillis;
        stepEnergy = Steps.energy(step);
        learn();
        int bitsLeft = mostBits;
        for (int slot = largestFamily(); slot >= 0; slot = largestFamily()) {
            bitsLeft -= consider(slot, bitsLeft);
            members[slot] = 0;
        }
        assign();
        return mostBits - bitsLeft;
    }

    private void learn() {
        families.age(sketch.points());
        Arrays.fill(members, 0);
        for (int beat = 0; beat < sketch.beats(); beat++) {
            cycle.read(excerpt.level(), sketch, beat, priorMillis);
            familyOfBeat[beat] = cycle.endsInSpan() ? families.add(cycle, stepEnergy) : -1;
            if (familyOfBeat[beat] >= 0) {
                members[familyOfBeat[beat]]++;
            }
            for (int slot = 0; slot <= Sketch.SLOTS; slot++) {
                costs[slot][beat] = catalogue.holds(slot) ? cost(catalogue.templates()[slot]) : UNUSABLE;
            }
        }
    }

    private int largestFamily() {
        int largest = 0;
        for (int slot = 1; slot < Sketch.SLOTS; slot++) {
            largest = members[slot] > members[largest] ? slot : largest;
        }
        return members[largest] > 0 ? largest : -1;
    }

    /** Returns the bits spent. */
    private int consider(int slot, int bitsLeft) {
        boolean held = catalogue.holds(slot);
        int popularity = families.at(slot).popularity();
        if (catalogue.mayRevise(slot)) {
            long expected =
                    IntegerMath.clamp(popularity * USES_PER_RECENT_BEAT, Family.ONE_BEAT, MOST_USES * Family.ONE_BEAT);
            fitter.fit(families.at(slot), stepEnergy * BIT_WORTH_PERCENT * Family.ONE_BEAT / 100 / expected, knots);
        } else if (held) {
            return 0;
        } else {
            knots.copyFrom(catalogue.templates()[slot].knots());
        }
        candidate.draw(knots);
        long saved = savings(slot);
        forgone[slot] = popularity <= Family.ONE_BEAT ? saved : Math.max(0, forgone[slot] + saved);
        long worth = forgone[slot];
        if (!held) {
            // The family will go on as it has lately, so its beats need not go without until they have paid.
            worth = Math.max(worth, saved * popularity / members[slot] / Family.ONE_BEAT);
        }
        int bits = knots.count() * KnotFitter.BITS_PER_KNOT + NAME_BITS;
        if (worth < bits * 16L || bits > bitsLeft) {
            return 0;
        }
        if (catalogue.mayRevise(slot)) {
            catalogue.revise(slot, knots);
        } else {
            catalogue.repeat(slot);
        }
        forgone[slot] = 0;
        for (int beat = 0; beat < sketch.beats(); beat++) {
            cycle.read(excerpt.level(), sketch, beat, priorMillis);
            costs[slot][beat] = cost(catalogue.templates()[slot]);
        }
        return bits;
    }

    /** What the family's beats, and those that use its template now, would save if the candidate took the slot. */
    private long savings(int slot) {
        long saved = 0;
        for (int beat = 0; beat < sketch.beats(); beat++) {
            int others = UNUSABLE;
            for (int other = 0; other <= Sketch.SLOTS; other++) {
                others = other == slot ? others : Math.min(others, costs[other][beat]);
            }
            if (familyOfBeat[beat] == slot || familyOfBeat[beat] < 0 || costs[slot][beat] < others) {
                cycle.read(excerpt.level(), sketch, beat, priorMillis);
                saved += Math.min(others, costs[slot][beat]) - Math.min(others, cost(candidate));
            }
        }
        return saved;
    }

    /** First each beat takes its best template; then it also counts the bits that name one, which are more for a rare one. */
    private void assign() {
        Arrays.fill(uses, 0);
        for (int beat = 0; beat < sketch.beats(); beat++) {
            sketch.setSlot(beat, cheapest(beat, false));
            uses[sketch.slot(beat)]++;
        }
        for (int pass = 0; pass < 2; pass++) {
            for (int beat = 0; beat < sketch.beats(); beat++) {
                uses[sketch.slot(beat)]--;
                sketch.setSlot(beat, cheapest(beat, true));
                uses[sketch.slot(beat)]++;
            }
        }
        for (int slot = 0; slot < Sketch.SLOTS; slot++) {
            if (uses[slot] == 0 && catalogue.isSentNow(slot)) {
                catalogue.withdraw(slot);
            }
        }
    }

    private int cheapest(int beat, boolean withNames) {
        int best = Sketch.FLAT_SLOT;
        int least = Integer.MAX_VALUE;
        for (int slot = 0; slot <= Sketch.SLOTS; slot++) {
            int naming = uses[slot] == 0 ? NAME_BITS * 16 : -IntegerMath.log2Q8(uses[slot]) / 16;
            int cost = costs[slot][beat] + (withNames ? naming : 0);
            if (cost < least) {
                least = cost;
                best = slot;
            }
        }
        return best;
    }

    private int cost(Template template) {
        // With this knee the slope at no error is one bit for each bit's worth; 139 is 200 ln 2.
        long knee = stepEnergy * BIT_WORTH_PERCENT * DEGREES_OF_FREEDOM / 139;
        long ratioQ12 = ((knee + cycle.correctedDistance(template, stepEnergy)) << 12) / knee;
        return (IntegerMath.log2Q8(ratioQ12) - (12 << 8)) * DEGREES_OF_FREEDOM / 32;
    }
}
