package dev.beatwire.dsp.variability;

import dev.beatwire.dsp.beat.BeatClass;

/** One wave's change from beat to beat (Mosii). The recorder and the studies both take their series from here. */
public final class WaveChanges {
    /** What a beat lacks, or adds nothing to. */
    public static final int ABSENT = Integer.MIN_VALUE;
    /** Longer is a pause, and no cycle. */
    private static final int LONGEST_RR_MICROS = 3_000_000;

    private int lastMicrovolts = ABSENT;
    private int lastPeakMicros = ABSENT;

    /** Nothing has been seen yet. */
    public WaveChanges() {}

    /** V(m) = A(m) - A(m - 1), from the last beat that had the wave and was no artefact. */
    public int amplitudeMicrovolts(BeatClass beatClass, int microvolts) {
        if (isArtefact(beatClass) || microvolts == ABSENT) {
            return ABSENT;
        }
        int change = lastMicrovolts == ABSENT ? ABSENT : microvolts - lastMicrovolts;
        lastMicrovolts = microvolts;
        return change;
    }

    /**
     * T(m) = t(m) - t(m - 1), only from the very beat before: across a skipped one it would be a pause that never was.
     *
     * @param rrMicros 0 if unknown
     * @param peakMicros from the R mark
     */
    public int intervalMicros(BeatClass beatClass, long rrMicros, int peakMicros) {
        int before = lastPeakMicros;
        lastPeakMicros = isArtefact(beatClass) ? ABSENT : peakMicros;
        boolean follows = before != ABSENT && lastPeakMicros != ABSENT && rrMicros > 0 && rrMicros <= LONGEST_RR_MICROS;
        return follows ? (int) rrMicros + peakMicros - before : ABSENT;
    }

    private static boolean isArtefact(BeatClass beatClass) {
        return beatClass == BeatClass.Q;
    }
}
