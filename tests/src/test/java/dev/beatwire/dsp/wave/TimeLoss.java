package dev.beatwire.dsp.wave;

import dev.beatwire.tests.training.Loss;
import java.util.Arrays;

/**
 * Cross-entropy for runs of scores that vote for times. The targets are those times in microseconds, then, if a score is
 * left over, whether the wave is there. A target that is NaN teaches nothing.
 */
record TimeLoss(TimeScores... runs) implements Loss {
    /** Presence is one bit against the several of a time, and matters as much. */
    private static final float PRESENCE_WEIGHT = 2;

    @Override
    public double of(float[] scores, float[] target, float[] slope) {
        Arrays.fill(slope, 0);
        double loss = 0;
        for (int i = 0; i < runs.length; i++) {
            loss += Float.isNaN(target[i]) ? 0 : vote(runs[i], scores, target[i], slope);
        }
        if (target.length > runs.length && !Float.isNaN(target[runs.length])) {
            int last = scores.length - 1;
            float[] presenceSlope = new float[1];
            loss += Loss.YES_OR_NO.of(new float[] {scores[last]}, new float[] {target[runs.length]}, presenceSlope);
            slope[last] = PRESENCE_WEIGHT * presenceSlope[0];
        }
        return loss;
    }

    /** The target is shared between the two points beside it, so that their weighted mean is the target itself. */
    private static double vote(TimeScores run, float[] scores, float micros, float[] slope) {
        float best = Float.NEGATIVE_INFINITY;
        for (int i = run.first(); i < run.end(); i++) {
            best = Math.max(best, scores[i]);
        }
        float total = 0;
        for (int i = run.first(); i < run.end(); i++) {
            slope[i] = exp(scores[i] - best);
            total += slope[i];
        }
        float point = Math.max(0, Math.min(run.points() - 1.001f, (micros - run.fromMicros()) / run.stepMicros()));
        int lower = run.first() + (int) point;
        float upperShare = point - (int) point;
        for (int i = run.first(); i < run.end(); i++) {
            slope[i] /= total;
        }
        slope[lower] -= 1 - upperShare;
        slope[lower + 1] -= upperShare;
        return Math.log(total) + best - (1 - upperShare) * scores[lower] - upperShare * scores[lower + 1];
    }

    /** As (1 + x/256)^256: the same on every machine, like StrictMath, and many times faster. */
    private static float exp(float x) {
        float power = 1 + Math.max(-20, x) / 256;
        for (int i = 0; i < 8; i++) {
            power *= power;
        }
        return power;
    }
}
