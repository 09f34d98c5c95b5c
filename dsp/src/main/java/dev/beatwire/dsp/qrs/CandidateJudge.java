package dev.beatwire.dsp.qrs;

import dev.beatwire.dsp.fixed.RunningMedian;

/** Decides which candidates are beats, from their height against recent beats and the candidates that follow. */
final class CandidateJudge {
    /** About 40 uV of QRS. */
    private static final int LEAST_HEIGHT = 2500;

    private static final int REFRACTORY_TICKS = 25;
    private static final int P_OR_T_WAVE_TICKS = 45;
    private static final int FORGET_TICKS = 300;

    private final CandidateFinder candidates;
    private final RunningMedian beatHeight = new RunningMedian(8);
    private final RunningMedian noiseHeight = new RunningMedian(8);
    private final RunningMedian rrTicks = new RunningMedian(8);
    private long lastTick = -FORGET_TICKS;
    private int lastHeight;

    CandidateJudge(CandidateFinder candidates) {
        this.candidates = candidates;
    }

    void restart() {
        lastTick = -FORGET_TICKS;
    }

    boolean isBeat(long candidate) {
        long tick = candidates.tick(candidate);
        int height = candidates.height(candidate);
        if (height < LEAST_HEIGHT || isPartOfAnotherBeat(candidate) || !isHighEnough(candidate)) {
            noiseHeight.add(height);
            return false;
        }
        beatHeight.add(height);
        rrTicks.add((int) Math.min(FORGET_TICKS, tick - lastTick));
        lastTick = tick;
        lastHeight = height;
        return true;
    }

    private boolean isPartOfAnotherBeat(long candidate) {
        long since = candidates.tick(candidate) - lastTick;
        int height = candidates.height(candidate);
        return since < REFRACTORY_TICKS
                || (since < P_OR_T_WAVE_TICKS && 2 * height < lastHeight)
                || highestWithin(candidate, REFRACTORY_TICKS) > height
                || highestWithin(candidate, P_OR_T_WAVE_TICKS) > 2 * height;
    }

    private boolean isHighEnough(long candidate) {
        long since = candidates.tick(candidate) - lastTick;
        int height = candidates.height(candidate);
        int noise = noiseHeight.median();
        if (since >= FORGET_TICKS || beatHeight.size() == 0) {
            return 2 * height > highestWithin(candidate, FORGET_TICKS) && height > 4L * noise;
        }
        int threshold = noise + (beatHeight.median() - noise) / 3;
        int rr = rrTicks.median();
        boolean fillsAHole = since > rr * 6L / 10 && highestWithin(candidate, rr * 6 / 10) < height;
        return height > (fillsAHole ? Math.max(threshold / 3, noise * 3 / 2) : threshold);
    }

    private int highestWithin(long candidate, int ticks) {
        int highest = 0;
        long end = candidates.tick(candidate) + ticks;
        for (long later = candidate + 1; later < candidates.found() && candidates.tick(later) < end; later++) {
            highest = Math.max(highest, candidates.height(later));
        }
        return highest;
    }
}
