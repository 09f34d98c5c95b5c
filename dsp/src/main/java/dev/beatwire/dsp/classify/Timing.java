package dev.beatwire.dsp.classify;

import dev.beatwire.dsp.fixed.IntegerMath;
import dev.beatwire.dsp.fixed.RunningMedian;
import dev.beatwire.dsp.model.Features;
import dev.beatwire.dsp.model.Network;

/** A beat's intervals beside the patient's recent ones. All are Q8 base-2 logs of milliseconds. */
final class Timing {
    static final int FEATURES = 19;

    /** What stands for the next interval when no beat is in sight. */
    private static final int OUT_OF_SIGHT_MILLIS = 1700;

    private static final int LONGEST_MILLIS = 3000;
    /** The interval that an abrupt run began from fades by 1 % a beat. */
    private static final int RUN_FADE = 4;

    private final RunningMedian recent = new RunningMedian(7);
    private final RunningMedian betweenAlike = new RunningMedian(5);
    private final RunningMedian longer = new RunningMedian(31);
    private final RunningMedian steps = new RunningMedian(15);
    private final RunningMedian lastSteps = new RunningMedian(5);
    private boolean known;
    private int before;
    private int after;
    private int previous;
    private int older;
    private int longMeanMillisQ8;
    private int beats;
    private int runOrigin;

    void begin(int beforeMillis, int afterMillis) {
        known = beforeMillis > 0;
        after = IntegerMath.log2Q8(afterMillis > 0 ? afterMillis : OUT_OF_SIGHT_MILLIS);
        before = known
                ? IntegerMath.log2Q8(Math.min(LONGEST_MILLIS, beforeMillis))
                : beats > 0 ? recent.median() : after;
        if (beats == 0) {
            previous = older = runOrigin = before;
            longMeanMillisQ8 = (known ? beforeMillis : 800) << 8;
        }
        if (known) {
            beats = Math.min(256, beats + 1);
            longMeanMillisQ8 += ((Math.min(LONGEST_MILLIS, beforeMillis) << 8) - longMeanMillisQ8) / beats;
        }
    }

    /** Ends a beat; {@code alike} if both it and the one before had the normal shape. */
    void end(boolean alike) {
        if (!known) {
            return;
        }
        recent.add(before);
        if (alike) {
            steps.add(Math.abs(before - or(betweenAlike, before)));
            lastSteps.add(Math.abs(before - previous));
            betweenAlike.add(before);
            longer.add(before);
            runOrigin = Math.max(before, runOrigin - RUN_FADE);
        }
        older = previous;
        previous = before;
    }

    /** Against the mean of the two intervals before, which holds in bigeminy too. */
    int earliness() {
        return IntegerMath.clamp(before - (previous + older) / 2, -Network.ONE, Network.ONE / 4);
    }

    int rebound() {
        return IntegerMath.clamp(after - before, -Network.ONE, Network.ONE);
    }

    /** Within 7 %. */
    boolean isLikeTheLast() {
        return known && Math.abs(before - previous) < Network.ONE / 10;
    }

    /** Whether the sinus node had its full time to fire. */
    boolean isUnhurried() {
        return before > Math.min(longMean(), runOrigin) - Network.ONE / 8 && before > previous - Network.ONE / 4;
    }

    void addTo(Features features) {
        int usual = or(betweenAlike, or(recent, before));
        features.add(!known);
        features.add(beats < 4);
        features.add(before - IntegerMath.log2Q8(700));
        addRatio(features, before, usual);
        addRatio(features, before, or(recent, before));
        addRatio(features, before, or(longer, before));
        addRatio(features, before, longMean());
        addRatio(features, before, runOrigin);
        addRatio(features, before, previous);
        addRatio(features, before, older);
        addRatio(features, after, before);
        addRatio(features, after, usual);
        addRatio(features, previous, usual);
        int unrest = or(steps, 8) + 3;
        features.addLogRatio(unrest, 12);
        features.addLogRatio(or(lastSteps, 8) + 3L, 12);
        features.addLogRatio(longer.size() == 0 ? 16 : longer.quantile(3, 4) - longer.quantile(1, 4) + 3, 16);
        // In units of the patient's own variability, since in fibrillation no interval is premature.
        features.addWithin((before - usual) * Network.ONE / (4 * unrest), 3);
        features.addWithin((after - before) * Network.ONE / (6 * unrest), 3);
        features.addLogRatio(Math.abs(before - previous) + 3L, 16);
    }

    private int longMean() {
        return IntegerMath.log2Q8(longMeanMillisQ8 >> 8);
    }

    private static void addRatio(Features features, int log, int reference) {
        features.addWithin(3 * (log - reference), 3);
    }

    private static int or(RunningMedian median, int whileEmpty) {
        return median.size() == 0 ? whileEmpty : median.median();
    }
}
