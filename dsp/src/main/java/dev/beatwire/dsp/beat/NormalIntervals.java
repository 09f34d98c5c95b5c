package dev.beatwire.dsp.beat;

import dev.beatwire.dsp.fixed.RunningMedian;

/** Tells normal-to-normal intervals from those that an ectopic, missed or false beat has touched. */
public final class NormalIntervals {
    /** 240 beats a minute: no sinus node is faster. */
    public static final int SHORTEST_MICROS = 250_000;
    /** 24 beats a minute: anything longer is a pause. */
    public static final int LONGEST_MICROS = 2_500_000;

    private static final int PREMATURE_PERCENT = 80;
    private static final int LATE_PERCENT = 135;

    private final RunningMedian usual = new RunningMedian(7);
    private boolean lastWasNormal;

    public boolean isPremature(long rrMicros) {
        return rrMicros > 0 && rrMicros * 100 < (long) usual.median() * PREMATURE_PERCENT;
    }

    /** Takes each beat in turn, with 0 for an unknown interval, and says whether the interval before it is NN. */
    public boolean add(long rrMicros, BeatClass beatClass) {
        boolean betweenNormals = lastWasNormal && beatClass == BeatClass.N;
        lastWasNormal = beatClass == BeatClass.N;
        if (rrMicros < SHORTEST_MICROS || rrMicros > LONGEST_MICROS) {
            return false;
        }
        boolean inStep =
                usual.size() == 0 || (!isPremature(rrMicros) && rrMicros * 100 <= (long) usual.median() * LATE_PERCENT);
        usual.add((int) rrMicros);
        return betweenNormals && inStep;
    }
}
