package dev.beatwire.dsp.morphology;

import java.util.Arrays;

/**
 * A polyline as amplitude and duration vectors. Knots stand on fixed sites, 4 ms apart in the QRS and further apart
 * where waves are slow. The first is at site 0, and the last at the last site with an amplitude of 0.
 */
public final class Knots {
    /** From this point of the template on, sites are that many points apart. */
    private static final int[] SPACING_FROM = {0, 16, 64, 100, 120, 200, 256};

    private static final int[] SPACING = {4, 2, 1, 2, 4, 8, 32};
    private static final int[] POINTS = sitePoints();

    public static final int LAST_SITE = POINTS.length - 1;

    private final int[] sites = new int[LAST_SITE + 1];
    private final int[] levels = new int[LAST_SITE + 1];
    private int count;
    private int step;

    private static int[] sitePoints() {
        int[] points = new int[Template.POINTS + 1];
        int site = 0;
        for (int zone = 0; points[site] < Template.POINTS; site++) {
            zone += zone + 1 < SPACING.length && points[site] >= SPACING_FROM[zone + 1] ? 1 : 0;
            points[site + 1] = points[site] + SPACING[zone];
        }
        return Arrays.copyOf(points, site + 1);
    }

    /** The point of the template on which a site lies. */
    public static int pointOf(int site) {
        return POINTS[site];
    }

    /** Starts a polyline whose levels count in the given one of the {@link Steps}. */
    public void restart(int levelStep) {
        step = levelStep;
        count = 0;
    }

    /** Sites must rise. */
    public void add(int site, int level) {
        sites[count] = site;
        levels[count++] = level;
    }

    public int count() {
        return count;
    }

    public int step() {
        return step;
    }

    public int site(int knot) {
        return sites[knot];
    }

    public int level(int knot) {
        return levels[knot];
    }

    int microvolts(int knot) {
        return Grid.saturate((long) levels[knot] * Steps.microvoltsQ4(step) >> 4);
    }

    void copyFrom(Knots other) {
        restart(other.step);
        for (int knot = 0; knot < other.count; knot++) {
            add(other.sites[knot], other.levels[knot]);
        }
    }
}
