package dev.beatwire.dsp.qrs;

import dev.beatwire.dsp.fixed.IntegerMath;
import dev.beatwire.dsp.fixed.RunningMedian;
import dev.beatwire.dsp.model.Network;

/** What the verdicts so far say of this patient's beats, rhythm and noise. Logs are base 2, and values Q8. */
final class RecentBeats {
    /** Longer intervals are all alike: 4 s. */
    static final int LONGEST_TICKS = 500;

    private static final int USUAL_RR_TICKS = 100;
    private static final int MEAN_SHIFT = 3;

    final Candidate last = new Candidate();
    private final RunningMedian logHeights = new RunningMedian(7);
    private final RunningMedian rrTicks = new RunningMedian(7);
    boolean hasLast;
    int lastRrTicks;
    /** The mean size of the log of each interval over the median one. */
    int irregularity;

    int meanLikeness;
    int meanShape;
    int meanWidth;
    /** The mean chance that a verdict was wrong, roughly. */
    int doubt;
    /** The mean height of the highest rejected candidate between two beats, against the beats. */
    int clutter = -4 * Network.ONE;

    private int highestRejected;

    /** The patient is the same after a gap, but the last beat's time says nothing any more. */
    void restart() {
        hasLast = false;
        lastRrTicks = 0;
        highestRejected = 0;
    }

    /** Up to seven. */
    int count() {
        return logHeights.size();
    }

    int logHeight() {
        return logHeights.median();
    }

    int rrTicks() {
        return rrTicks.size() == 0 ? USUAL_RR_TICKS : rrTicks.median();
    }

    int ticksSinceLast(long tick) {
        return hasLast ? (int) Math.min(LONGEST_TICKS, tick - last.tick) : LONGEST_TICKS;
    }

    /** On time, of the usual size and shape, and in a clean signal: the context model would only agree. */
    boolean isAsExpected(Candidate candidate) {
        return doubt < Network.ONE / 4
                && candidate.shape > 3 * Network.ONE
                && candidate.likeness > 3 * Network.ONE
                && Math.abs(candidate.logHeight - logHeight()) < Network.ONE / 2
                && 3 * Math.abs(ticksSinceLast(candidate.tick) - rrTicks()) < rrTicks();
    }

    void reject(Candidate candidate) {
        highestRejected = Math.max(highestRejected, candidate.logHeight);
        noteDoubt(candidate);
    }

    void accept(Candidate beat) {
        if (hasLast) {
            lastRrTicks = ticksSinceLast(beat.tick);
            rrTicks.add(lastRrTicks);
            int surprise = Math.abs(IntegerMath.log2Q8(lastRrTicks) - IntegerMath.log2Q8(rrTicks()));
            irregularity += (Math.min(Network.ONE, surprise) - irregularity) >> MEAN_SHIFT;
        }
        int slowness = Math.min(MEAN_SHIFT, count() / 2);
        logHeights.add(beat.logHeight);
        meanLikeness += (beat.likeness - meanLikeness) >> slowness;
        meanShape += (beat.shape - meanShape) >> slowness;
        meanWidth += (beat.width - meanWidth) >> slowness;
        clutter += (IntegerMath.clamp(highestRejected - logHeight(), -4 * Network.ONE, 2 * Network.ONE) - clutter) >> 2;
        highestRejected = 0;
        last.copyFrom(beat);
        hasLast = true;
        noteDoubt(beat);
    }

    private void noteDoubt(Candidate candidate) {
        doubt += (Math.max(0, 5 * Network.ONE - Math.abs(candidate.verdict)) - doubt) >> MEAN_SHIFT;
    }
}
