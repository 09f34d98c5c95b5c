package dev.beatwire.dsp.quality;

import dev.beatwire.dsp.condition.Traces;
import dev.beatwire.dsp.fixed.History;
import java.util.Arrays;

/** Notes the seconds in which the raw samples repeat one value: briefly at a clipped peak, or for long when stuck. */
final class RailWatch {
    static final int CLIPPED = 1;
    static final int STUCK = 2;

    private static final int PLATEAU_MILLIS = 10;
    /** No natural peak rises this much in the 10 ms before a perfectly level top. */
    private static final int STEEP_MICROVOLTS = 150;
    /** A rail that was hit this long ago can hide a whole beat. */
    private static final int STUCK_AT_RAIL_MILLIS = 300;

    private static final int STUCK_MILLIS = 750;
    private static final int RESTING_MILLIS = 60;
    private static final int RESTING_MICROVOLTS = 200;
    private static final int NOISELESS_RESTS = 3;

    private final History ecg;
    private final int rateHz;
    private final int plateau;
    private final int[] flags = new int[4];
    private int last;
    private int repeats;
    private boolean steep;
    private boolean resting;
    private int rests;
    private long lastRest;

    RailWatch(Traces traces) {
        ecg = traces.samples();
        rateHz = traces.rateHz();
        plateau = rateHz * PLATEAU_MILLIS / 1000;
    }

    void restart() {
        Arrays.fill(flags, 0);
        last = Integer.MIN_VALUE;
        repeats = rests = 0;
        lastRest = 0;
    }

    /** Takes a raw sample before the traces take it. */
    void add(int microvolts) {
        int changed = microvolts ^ last;
        // Without a branch, which a quiet baseline would make unpredictable.
        repeats = (repeats + 1) & ~((changed | -changed) >> 31);
        last = microvolts;
        if (repeats >= plateau) {
            onPlateau();
        }
    }

    /** What was seen in a second, which is then forgotten. */
    int take(long second) {
        int seen = flags[(int) second & 3];
        flags[(int) second & 3] = 0;
        return seen;
    }

    private void onPlateau() {
        long now = ecg.count();
        long start = now - repeats;
        repeats = Math.min(repeats, rateHz);
        if (repeats == plateau) {
            steep = Math.abs(ecg.at(start) - ecg.at(start - plateau)) >= STEEP_MICROVOLTS;
            resting = !steep && Math.abs(ecg.at(start)) < RESTING_MICROVOLTS;
            flags[(int) (start / rateHz) & 3] |= steep ? CLIPPED : 0;
        }
        if (resting && repeats == rateHz * RESTING_MILLIS / 1000) {
            rests = start - lastRest < 3L * rateHz ? Math.min(NOISELESS_RESTS, rests + 1) : 1;
        }
        lastRest = resting && repeats >= rateHz * RESTING_MILLIS / 1000 ? now : lastRest;
        // A simulator or a coarse ADC is level between beats too, and then a long level is a pause.
        boolean pause = resting && rests == NOISELESS_RESTS;
        if (!pause && repeats >= rateHz * (steep ? STUCK_AT_RAIL_MILLIS : STUCK_MILLIS) / 1000) {
            flags[(int) (start / rateHz) & 3] |= STUCK;
            flags[(int) (now / rateHz) & 3] |= STUCK;
        }
    }
}
