package dev.beatwire.dsp.morphology;

import java.util.Arrays;

/**
 * Beats of one shape: their running mean, from which a template is fitted.
 *
 * <p>The mean is kept in Q4 microvolts, below 2^21. Counts are Q4 beats, and popularity is kept in Q16.
 */
final class Family {
    static final int ONE_BEAT = 16;

    /** The mean follows about this many beats: enough to lose the noise, few enough to follow an ST shift. */
    private static final int MEAN_BEATS = 24;
    /** Popularity fades with this time constant, which is about as long as a template serves. */
    private static final int MEMORY_SECONDS = 120;

    /** The usual distance follows about this many beats, so that it rises within seconds of noise. */
    private static final int SPREAD_BEATS = 8;

    private final int[] meanQ4 = new int[Template.POINTS];
    private final int[] mean = new int[Template.POINTS];
    private final int[] seen = new int[Template.POINTS];
    private int from;
    private int to;
    private int beats;
    private long popularityQ16;
    private long spread;

    void clear() {
        Arrays.fill(meanQ4, 0);
        Arrays.fill(mean, 0);
        Arrays.fill(seen, 0);
        from = Template.POINTS;
        to = 0;
        beats = 0;
        popularityQ16 = 0;
        spread = 0;
    }

    boolean isEmpty() {
        return beats == 0;
    }

    long distance(Cycle cycle) {
        return cycle.distance(mean, from, to);
    }

    /** The usual distance of a new member. */
    long spread() {
        return spread;
    }

    void add(Cycle cycle, long distance) {
        spread += beats == 0 ? 0 : (distance - spread) / SPREAD_BEATS;
        beats = Math.min(MEAN_BEATS, beats + 1);
        popularityQ16 += 1 << 16;
        from = Math.min(from, cycle.from());
        to = Math.max(to, cycle.to());
        int[] values = cycle.microvolts();
        for (int i = from; i < to; i++) {
            seen[i] -= (seen[i] + MEAN_BEATS / 2) / MEAN_BEATS;
        }
        for (int i = cycle.from(); i < cycle.to(); i++) {
            seen[i] += ONE_BEAT;
            meanQ4[i] += (values[i] * 16 - meanQ4[i]) * ONE_BEAT / seen[i];
            mean[i] = (meanQ4[i] + 8) >> 4;
        }
    }

    void age(int points) {
        popularityQ16 -= popularityQ16 * points / (MEMORY_SECONDS * Grid.RATE_HZ + points);
    }

    /** The number of recent members, in Q4. */
    int popularity() {
        return (int) (popularityQ16 >> 12);
    }

    /** In microvolts; 0 where no member has reached. */
    int[] mean() {
        return mean;
    }

    /** For each point, how many recent members reached it, in Q4. */
    int[] seen() {
        return seen;
    }
}
