package dev.beatwire.tests.training;

/** How wrong a model's scores are. */
@FunctionalInterface
public interface Loss {
    /** Each score is the log odds that its target is 1. */
    Loss YES_OR_NO = (scores, target, slope) -> {
        double loss = 0;
        for (int i = 0; i < scores.length; i++) {
            double chance = 1 / (1 + StrictMath.exp(-scores[i]));
            slope[i] = (float) (chance - target[i]);
            loss -= Math.log(1e-9 + (target[i] > 0.5 ? chance : 1 - chance));
        }
        return loss;
    };

    /** The highest score should be the one whose index is the target. */
    Loss ONE_OF = (scores, target, slope) -> {
        int right = (int) target[0];
        double sum = 0;
        for (int i = 0; i < scores.length; i++) {
            slope[i] = (float) StrictMath.exp(Math.min(40, scores[i] - scores[right]));
            sum += slope[i];
        }
        for (int i = 0; i < scores.length; i++) {
            slope[i] = (float) (slope[i] / sum - (i == right ? 1 : 0));
        }
        return Math.log(sum);
    };

    /** Returns the loss, and stores its slope by each score. */
    double of(float[] scores, float[] target, float[] slope);
}
