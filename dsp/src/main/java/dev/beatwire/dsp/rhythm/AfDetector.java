package dev.beatwire.dsp.rhythm;

import dev.beatwire.dsp.beat.AtrialActivity;
import dev.beatwire.dsp.beat.Beat;
import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.condition.Traces;
import dev.beatwire.dsp.fixed.IntegerMath;
import dev.beatwire.dsp.model.Features;
import dev.beatwire.dsp.model.Network;
import dev.beatwire.dsp.model.Opinion;
import dev.beatwire.dsp.wave.Measure;
import org.jspecify.annotations.Nullable;

/**
 * Atrial fibrillation: irregular intervals, and where there is an ECG, no steady P wave. One model gives each interval
 * its odds from those around it, and a second adds the P waves. The odds are summed until they are convincing, and
 * the episode is dated to where the sum began to rise (Page's CUSUM). Intervals next to a V beat are left out.
 */
final class AfDetector {
    static final int P_FEATURES = 9;

    /** No single interval may count for more than odds of 55 to 1. */
    private static final int MOST_EVIDENCE = 4 * Network.ONE;
    /** Neighbouring intervals share their evidence, so it takes this much: ten intervals that leave no doubt. */
    private static final int CONVINCING = 10 * MOST_EVIDENCE;
    /** A recording of up to a minute may be over before that, and has few chances for a false alarm. */
    private static final int CONVINCING_WHEN_SHORT = CONVINCING / 4;

    private static final long STRIP_MICROS = 65_000_000;

    /** With no usable interval for this long, in noise or bigeminy, nothing can be said of the atria. */
    private static final long LONGEST_SILENCE_MICROS = 15_000_000;

    private static final int FIRMLY_NOT = -MOST_EVIDENCE * 7 / 8;
    private static final int MASK = 63;
    private static final int[] P_REACH = {4, Irregularity.AHEAD};

    private final Streak episode;
    private final Opinion rrModel;
    private final Opinion pModel;
    private final Irregularity irregularity = new Irregularity();
    private final Features pFeatures = new Features(P_FEATURES);
    private final long[] startMicros = new long[MASK + 1];
    private final long[] endMicros = new long[MASK + 1];
    private final int[] pLikeness = new int[MASK + 1];
    private final int[] pFound = new int[MASK + 1];
    private final int[] pSinus = new int[MASK + 1];
    /** Intervals with others left out between them differ more than neighbours do, in any rhythm. */
    private final int[] afterBreak = new int[MASK + 1];

    private boolean hasEcg;
    private boolean lastWasVentricular;
    private long weighed;
    private boolean fibrillating;
    private int evidence;
    private int latestOdds;
    private long changeMicros;

    AfDetector(Limits limits, EpisodeListener listener) {
        this(
                limits,
                listener,
                new Network(AfDetector.class, "af-rr.model"),
                new Network(AfDetector.class, "af-p.model"));
    }

    AfDetector(Limits limits, EpisodeListener listener, Opinion rrModel, Opinion pModel) {
        episode = new Streak(EpisodeKind.AF, listener, 1, limits.secondsAsMicros(Limit.AF_S));
        this.rrModel = rrModel;
        this.pModel = pModel;
    }

    /** The better guess for the next beat, without waiting to be convinced. */
    boolean isFibrillating() {
        return latestOdds > (fibrillating ? -MOST_EVIDENCE / 2 : MOST_EVIDENCE / 4);
    }

    /** Takes each beat, with what its P wave showed if there is an ECG. */
    void add(Beat beat, @Nullable AtrialActivity atria) {
        boolean ventricular = beat.beatClass() == BeatClass.V || beat.beatClass() == BeatClass.F;
        if (beat.hasRr() && !ventricular && !lastWasVentricular) {
            int slot = (int) irregularity.count() & MASK;
            startMicros[slot] = beat.timeMicros() - beat.rrMicros();
            endMicros[slot] = beat.timeMicros();
            afterBreak[slot] = startMicros[slot] == endMicros[slot - 1 & MASK] ? 0 : 3 * Network.ONE;
            hasEcg = atria != null;
            if (atria != null) {
                pLikeness[slot] = atria.likenessToLast();
                pSinus[slot] = atria.likenessToSinus();
                pFound[slot] = beat.waves().has(Measure.P_PEAK_MICROS) ? Network.ONE : -Network.ONE;
            }
            irregularity.add(beat.rrMicros());
            weighUpTo(irregularity.count() - Irregularity.AHEAD);
            long lastRr = endMicros[slot - 1 & MASK] - startMicros[slot - 1 & MASK];
            // One more interval like the last cannot shake a firm "no".
            if (latestOdds > FIRMLY_NOT || Math.abs(beat.rrMicros() - lastRr) > lastRr / 8) {
                latestOdds += (oddsAt(irregularity.count() - 1) - latestOdds) / 2;
            }
        }
        lastWasVentricular = ventricular;
    }

    void passTime(long timeMicros) {
        long count = irregularity.count();
        if (count > 0 && timeMicros - endMicros[(int) (count - 1) & MASK] > LONGEST_SILENCE_MICROS) {
            finish();
        }
    }

    void finish() {
        long count = irregularity.count();
        weighUpTo(count);
        long lastMicros = endMicros[(int) (count - 1) & MASK];
        boolean turned = evidence >= CONVINCING_WHEN_SHORT && (fibrillating || lastMicros <= STRIP_MICROS);
        if (fibrillating != turned) {
            episode.extend(changeMicros, lastMicros);
        }
        episode.end();
        irregularity.clear();
        weighed = 0;
        fibrillating = false;
        evidence = 0;
        latestOdds = 0;
    }

    private void weighUpTo(long end) {
        for (; weighed < end; weighed++) {
            int slot = (int) weighed & MASK;
            int odds = oddsAt(weighed);
            changeMicros = evidence == 0 ? startMicros[slot] : changeMicros;
            evidence = Math.max(0, evidence + (fibrillating ? -odds : odds));
            if (evidence >= CONVINCING) {
                fibrillating = !fibrillating;
                evidence = 0;
            }
            if (evidence == 0) {
                episode.extendIf(fibrillating, changeMicros, endMicros[slot]);
            }
        }
    }

    private int oddsAt(long position) {
        long tick = endMicros[(int) position & MASK] / 1000 / Traces.MILLIS_PER_TICK;
        int odds = rrModel.on(tick, irregularity.around(position))[0];
        if (hasEcg) {
            int withP = pModel.on(tick, withPWaves(odds, position))[0];
            // A lead may simply not show P waves, so their absence cannot make AF of intervals that speak against it.
            odds = odds < 0 ? Math.min(odds, withP) : withP;
        }
        return IntegerMath.clamp(odds, -MOST_EVIDENCE, MOST_EVIDENCE);
    }

    private int[] withPWaves(int rrOdds, long position) {
        pFeatures.addWithin(rrOdds / 3, 3);
        for (int reach : P_REACH) {
            long from = Math.max(0, position - reach);
            long to = Math.min(irregularity.count(), position + reach);
            pFeatures.add(2 * mean(pLikeness, from, to));
            pFeatures.add(2 * mean(pSinus, from, to));
            pFeatures.add(mean(pFound, from, to));
            pFeatures.add(mean(afterBreak, from, to));
        }
        return pFeatures.take();
    }

    private static int mean(int[] ring, long from, long to) {
        int sum = 0;
        for (long i = from; i < to; i++) {
            sum += ring[(int) i & MASK];
        }
        return sum / (int) (to - from);
    }
}
