package dev.beatwire.dsp.rhythm;

import dev.beatwire.dsp.beat.Beat;
import dev.beatwire.dsp.beat.BeatClass;

/** Slow and fast rates, by the mean of four intervals, and runs of supraventricular tachycardia. */
final class RateEpisodes {
    /** Even, so that the long and short intervals of bigeminy cancel. */
    private static final int INTERVALS = 4;
    /** An episode outlasts its limit by this much, so that a rate at the limit is one episode and not many. */
    private static final int HYSTERESIS_PERCENT = 5;
    /** A run of SVT goes on, whatever its beats are classed as, while it stays this much faster than before it. */
    private static final int SVT_PERCENT_OF_PRIOR_RR = 80;

    private final Streak brady;
    private final Streak tachy;
    private final Streak svt;
    private final long slowRrMicros;
    private final long fastRrMicros;
    private final long svtRrMicros;
    private final long[] beatMicros = new long[INTERVALS];
    private long beats;
    private long meanRrMicros;
    private long rrBeforeSvtMicros;

    RateEpisodes(Limits limits, EpisodeListener listener) {
        brady = new Streak(EpisodeKind.BRADY, listener, 1, limits.secondsAsMicros(Limit.RATE_S));
        tachy = new Streak(EpisodeKind.TACHY, listener, 1, limits.secondsAsMicros(Limit.RATE_S));
        svt = new Streak(EpisodeKind.SVT, listener, limits.get(Limit.SVT_BEATS), 0);
        slowRrMicros = limits.rateAsRrMicros(Limit.BRADY_BPM);
        fastRrMicros = limits.rateAsRrMicros(Limit.TACHY_BPM);
        svtRrMicros = limits.rateAsRrMicros(Limit.SVT_BPM);
    }

    void add(Beat beat) {
        followSvt(beat);
        long time = beat.timeMicros();
        int slot = (int) (beats % INTERVALS);
        if (beats >= INTERVALS) {
            meanRrMicros = (time - beatMicros[slot]) / INTERVALS;
            // The mean crosses a limit when about half of its intervals have.
            long from = beatMicros[beats == INTERVALS ? slot : (slot + INTERVALS / 2) % INTERVALS];
            brady.extendIf(
                    meanRrMicros * (100 + (brady.isEpisode() ? HYSTERESIS_PERCENT : 0)) > slowRrMicros * 100,
                    from,
                    time);
            tachy.extendIf(
                    meanRrMicros * (100 - (tachy.isEpisode() ? HYSTERESIS_PERCENT : 0)) < fastRrMicros * 100,
                    from,
                    time);
        }
        beatMicros[slot] = time;
        beats++;
    }

    void interrupt() {
        brady.end();
        tachy.end();
        svt.end();
        beats = 0;
        meanRrMicros = 0;
    }

    private void followSvt(Beat beat) {
        rrBeforeSvtMicros = svt.count() == 0 ? meanRrMicros : rrBeforeSvtMicros;
        boolean fast = beat.hasRr() && beat.rrMicros() < svtRrMicros;
        boolean carriesOn = svt.isEpisode()
                && beat.beatClass() == BeatClass.N
                && beat.rrMicros() * 100 < rrBeforeSvtMicros * SVT_PERCENT_OF_PRIOR_RR;
        // The rate of a run is that between its beats, so the interval before the first does not count.
        if (!fast) {
            svt.end();
        }
        svt.extendIf(beat.beatClass() == BeatClass.S || (fast && carriesOn), beat.timeMicros(), beat.timeMicros());
    }
}
