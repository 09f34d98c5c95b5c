package dev.beatwire.dsp.qrs;

import dev.beatwire.dsp.fixed.IntegerMath;
import dev.beatwire.dsp.model.Features;
import dev.beatwire.dsp.model.Network;
import org.jspecify.annotations.Nullable;

/** A candidate beside the patient's recent beats, the rhythm, and its rivals before and after. */
final class ContextFeatures {
    static final int COUNT = 60;

    /** Rivals ahead are sought within the refractory period, the T wave's reach, and the next two likely beats. */
    private static final int[] AHEAD_TICKS = {1, 28, 56, 110, 200};

    private static final int LOG_HEIGHT_OF_A_MILLIVOLT = IntegerMath.log2Q8(1000L * Envelope.HEIGHT_PER_MICROVOLT);

    private final Candidates candidates;
    private final RecentBeats recent;
    private final MatchedFilters filters;
    private final Features features = new Features(COUNT);

    ContextFeatures(Candidates candidates, RecentBeats recent, MatchedFilters filters) {
        this.candidates = candidates;
        this.recent = recent;
        this.filters = filters;
    }

    int[] of(Candidate candidate, long ticksAfter) {
        addItself(candidate);
        addPatient();
        addRhythm(candidate);
        for (int i = 1; i < AHEAD_TICKS.length; i++) {
            addRival(candidate, candidates.best(candidate.tick + AHEAD_TICKS[i - 1], candidate.tick + AHEAD_TICKS[i]));
        }
        addRival(
                candidate, candidates.best(candidate.tick - recent.ticksSinceLast(candidate.tick) + 1, candidate.tick));
        addRival(candidate, recent.hasLast ? recent.last : null);
        // Near either end of a stretch, that a rival is missing means less.
        features.add((int) Math.max(0, 200 - ticksAfter));
        features.add((int) Math.max(0, 64 - candidate.tick) * 4);
        features.add((int) Math.max(0, 32 - ticksAfter) * 8);
        return features.take();
    }

    private void addItself(Candidate candidate) {
        features.add(candidate.shape / 3);
        features.add(candidate.likeness / 2);
        features.add(candidate.otherLikeness / 2);
        features.addWithin(candidate.otherLogRatio, 3);
        features.addWithin(recent.count() == 0 ? 0 : candidate.logHeight - recent.logHeight(), 4);
        // Only near the floor does the size in microvolts matter: any larger gain must give the same beats.
        features.add(Math.min(0, candidate.logHeight - LOG_HEIGHT_OF_A_MILLIVOLT + 2 * Network.ONE));
        features.add(candidate.width);
        features.addWithin(recent.count() == 0 ? 0 : candidate.width - recent.meanWidth, 2);
    }

    private void addPatient() {
        features.add((7 - recent.count()) * Network.ONE / 4);
        features.add(filters.trust());
        features.add(recent.meanLikeness / 2);
        features.add(recent.meanShape / 3);
        features.add(recent.clutter / 2);
        features.add(recent.doubt);
        features.add(3 * recent.irregularity);
    }

    private void addRhythm(Candidate candidate) {
        int since = recent.ticksSinceLast(candidate.tick);
        int rr = recent.rrTicks();
        features.add(!recent.hasLast);
        features.addLogRatio(since, 64);
        features.addLogRatio(rr, 100);
        features.addLogRatio(recent.lastRrTicks == 0 ? rr : recent.lastRrTicks, rr);
        features.add(offBeat(since, rr));
        // An artefact leaves the rhythm as it was; a beat splits an interval that would be too long without it.
        Candidate next = candidates.best(candidate.tick + AHEAD_TICKS[1], candidate.tick + Math.max(64, rr * 5 / 4));
        int until = next == null ? 2 * rr : (int) (next.tick - candidate.tick);
        features.add(offBeat(until, rr));
        features.add(offBeat(since + until, rr));
        features.add(offBeat(since + until, 2 * rr));
        features.add(next == null ? -2 * Network.ONE : next.promise / 4);
        Candidate due = candidates.best(candidate.tick - since + rr - rr / 8, candidate.tick - since + rr + rr / 8 + 1);
        features.add(due == null ? -2 * Network.ONE : due.promise / 4);
        features.add(recent.hasLast ? Math.min(Network.ONE * 6, recent.last.verdict) / 3 : 0);
        features.addLogRatio(candidates.scored - candidates.judged, 4);
    }

    /** How far an interval is from the expected one, on a scale that is fine near 0. */
    private static int offBeat(int ticks, int expected) {
        return IntegerMath.log2Q8(16L + Math.min(1024, 256L * Math.abs(ticks - expected) / expected)) / 2
                - 3 * Network.ONE;
    }

    private void addRival(Candidate candidate, @Nullable Candidate rival) {
        features.add(rival == null ? -3 * Network.ONE : rival.shape / 3);
        features.addWithin(rival == null ? -4 * Network.ONE : rival.logHeight - candidate.logHeight, 4);
        features.add(rival == null ? 0 : rival.likeness / 2);
        features.addLogRatio(rival == null ? 64 : Math.abs(rival.tick - candidate.tick), 64);
        features.addWithin(rival == null ? 0 : rival.width - candidate.width, 2);
    }
}
