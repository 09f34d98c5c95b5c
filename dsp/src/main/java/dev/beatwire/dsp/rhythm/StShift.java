package dev.beatwire.dsp.rhythm;

import dev.beatwire.dsp.fixed.RunningMedian;

/**
 * The ST level of normal beats moving away from the patient's own, which is taken from the first beats and then follows
 * the drift of hours. An episode reaches from and to where the shift is half its limit.
 */
final class StShift {
    private static final int MEDIAN_BEATS = 15;
    /** About an hour of beats. */
    private static final int DRIFT_SHIFT = 12;
    /** With no ST level for this long, nothing can be said of it. */
    private static final long STALE_MICROS = 30_000_000;

    private final Streak episode;
    private final int limitMicrovolts;
    private final long leastMicros;
    private final RunningMedian level = new RunningMedian(MEDIAN_BEATS);
    private final long[] beatMicros = new long[MEDIAN_BEATS / 2 + 1];
    private long beats;
    private long ownQ16;
    private long lastNearOwnMicros;
    private long lastUnderLimitMicros;

    StShift(Limits limits, EpisodeListener listener) {
        episode = new Streak(EpisodeKind.ST_SHIFT, listener, 1, 0);
        limitMicrovolts = limits.get(Limit.ST_UV);
        leastMicros = limits.secondsAsMicros(Limit.ST_S);
    }

    void add(long timeMicros, int microvolts) {
        if (beats > 0 && timeMicros - beatMicros[(int) ((beats - 1) % beatMicros.length)] > STALE_MICROS) {
            episode.end();
            lastNearOwnMicros = lastUnderLimitMicros = timeMicros;
        }
        level.add(microvolts);
        beatMicros[(int) (beats++ % beatMicros.length)] = timeMicros;
        // The median speaks of the beat in its middle.
        long middle = Math.max(lastUnderLimitMicros, beatMicros[(int) (beats % beatMicros.length)]);
        long levelQ16 = (long) level.median() << 16;
        ownQ16 = beats <= MEDIAN_BEATS ? levelQ16 : ownQ16;
        long shift = Math.abs(levelQ16 - ownQ16) >> 16;
        lastUnderLimitMicros = shift < limitMicrovolts ? middle : lastUnderLimitMicros;
        if (2 * shift < limitMicrovolts) {
            episode.end();
            lastNearOwnMicros = middle;
        } else if (episode.isEpisode() || middle - lastUnderLimitMicros >= leastMicros) {
            episode.extend(lastNearOwnMicros, middle);
        }
        ownQ16 += episode.isEpisode() ? 0 : (levelQ16 - ownQ16) >> DRIFT_SHIFT;
    }

    void finish() {
        episode.end();
    }
}
