package dev.beatwire.dsp.qrs;

import dev.beatwire.dsp.condition.Traces;
import dev.beatwire.dsp.fixed.IntegerMath;
import dev.beatwire.dsp.model.Features;
import dev.beatwire.dsp.model.Network;

/** How clear-cut the detector's candidates are around one second that it has yet to judge. */
public final class DetectorEvidence {
    public static final int FEATURES = 28;

    private static final int MARGIN_TICKS = 50;
    /** More, in those two seconds, could be flutter. */
    private static final int MOST_PLAIN_BEATS = 4;

    private final Candidates candidates;
    private final RecentBeats recent;

    DetectorEvidence(Candidates candidates, RecentBeats recent) {
        this.candidates = candidates;
        this.recent = recent;
    }

    /** The size of the patient's recent R waves, roughly, as a Q8 base-2 log of microvolts; 0 before the first. */
    public int logQrsMicrovolts() {
        return Math.max(0, recent.logHeight() - IntegerMath.log2Q8(Envelope.HEIGHT_PER_MICROVOLT));
    }

    /** Whether the given second and the next hold only the patient's usual beats, with nothing much between them. */
    public boolean isPlain(long startTick) {
        int beats = 0;
        for (long i = candidates.scored - 1;
                candidates.holds(i) && candidates.get(i).tick >= startTick - MARGIN_TICKS;
                i--) {
            Candidate candidate = candidates.get(i);
            int size = candidate.logHeight - recent.logHeight();
            boolean usual = candidate.shape > 3 * Network.ONE
                    && candidate.likeness > 3 * Network.ONE
                    && Math.abs(size) < Network.ONE / 2;
            if (!usual && (candidate.shape > -2 * Network.ONE || size > -2 * Network.ONE)) {
                return false;
            }
            beats += usual ? 1 : 0;
        }
        return beats >= 2 && beats <= MOST_PLAIN_BEATS;
    }

    /** Describes the second that starts at the given tick, and its neighbours. */
    public void addTo(Features features, long startTick) {
        features.add((7 - recent.count()) * Network.ONE / 4);
        features.add(recent.meanLikeness / 2);
        features.add(recent.meanShape / 3);
        features.add(recent.clutter / 2);
        features.add(recent.doubt);
        features.add(3 * recent.irregularity);
        features.addLogRatio(recent.ticksSinceLast(startTick), recent.rrTicks());
        for (int second = -1; second <= 1; second++) {
            addSecond(features, startTick + (long) second * Traces.TICKS_PER_SECOND);
        }
    }

    private void addSecond(Features features, long startTick) {
        int clear = 0;
        int unclear = 0;
        int bestPromise = -8 * Network.ONE;
        int worstLikeness = 6 * Network.ONE;
        int highestClear = -4 * Network.ONE;
        int highestOther = -4 * Network.ONE;
        int others = 0;
        for (long i = candidates.scored - 1; candidates.holds(i) && candidates.get(i).tick >= startTick; i--) {
            Candidate candidate = candidates.get(i);
            if (candidate.tick >= startTick + Traces.TICKS_PER_SECOND) {
                continue;
            }
            int size = recent.count() == 0 ? 0 : candidate.logHeight - recent.logHeight();
            bestPromise = Math.max(bestPromise, candidate.promise);
            unclear += Math.max(0, 4 * Network.ONE - Math.abs(candidate.promise));
            if (candidate.promise > 2 * Network.ONE) {
                clear++;
                highestClear = Math.max(highestClear, size);
                worstLikeness = Math.min(worstLikeness, Math.max(candidate.likeness, candidate.otherLikeness));
            } else {
                highestOther = Math.max(highestOther, size);
                others += Math.max(0, size + 2 * Network.ONE);
            }
        }
        features.add(clear * Network.ONE / 2);
        features.add(unclear / 4);
        features.add(bestPromise / 4);
        features.add(worstLikeness / 2);
        features.addWithin(highestClear, 4);
        features.addWithin(highestOther, 4);
        features.add(others / 4);
    }
}
