package dev.beatwire.dsp.morphology;

/** Sorts beats into families by shape, one for each slot. A new shape takes the place of the least popular. */
final class Families {
    /** A beat joins a family if its distance is within this share of its own energy. */
    private static final int ALIKE_PERCENT = 15;
    /** Or within this share of the family's usual distance, as in noise. */
    private static final int SPREAD_PERCENT = 300;
    /** Or within this many steps' energy, which costs less to correct than a template does to send. */
    private static final int NEAR_STEPS = 12;

    /** Or within this share of the usual distance of all recent beats. In steady noise no family would get a second member. */
    private static final int USUAL_PERCENT = 130;
    /** That distance follows about this many beats, and an odd one can raise it only a little. */
    private static final int USUAL_BEATS = 8;

    private final Family[] families = new Family[Sketch.SLOTS];
    private final int[] flat = new int[Template.POINTS];
    private long usualDistance;

    Families() {
        for (int slot = 0; slot < families.length; slot++) {
            families[slot] = new Family();
        }
    }

    Family at(int slot) {
        return families[slot];
    }

    void age(int points) {
        for (Family family : families) {
            family.age(points);
        }
    }

    /** Returns the slot of the family that the beat has joined or founded. */
    int add(Cycle cycle, long stepEnergy) {
        int nearest = -1;
        int rarest = 0;
        long least = Long.MAX_VALUE;
        for (int slot = 0; slot < families.length; slot++) {
            long distance = families[slot].isEmpty() ? Long.MAX_VALUE : families[slot].distance(cycle);
            if (distance < least) {
                least = distance;
                nearest = slot;
            }
            rarest = families[slot].popularity() < families[rarest].popularity() ? slot : rarest;
        }
        long energy = cycle.distance(flat, 0, Template.POINTS);
        long reach = Math.max(energy * ALIKE_PERCENT / 100, stepEnergy * NEAR_STEPS);
        reach = Math.max(reach, usualDistance * USUAL_PERCENT / 100);
        usualDistance += (Math.min(least, 2 * usualDistance + stepEnergy) - usualDistance) / USUAL_BEATS;
        if (nearest < 0 || least > Math.max(reach, families[nearest].spread() * SPREAD_PERCENT / 100)) {
            nearest = rarest;
            families[nearest].clear();
        }
        families[nearest].add(cycle, least);
        return nearest;
    }
}
