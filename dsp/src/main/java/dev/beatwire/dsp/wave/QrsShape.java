package dev.beatwire.dsp.wave;

/** An outline of a QRS, to tell like beats from unlike. Its points are microvolts from their mean, within 2^20. */
final class QrsShape {
    private static final int POINTS = 16;
    private static final int STEP_MICROS = 10_000;
    /** Breathing and noise stay within this share of two outlines' joint size; another origin does not. */
    private static final int LIKE_PERCENT = 30;

    private final int[] points = new int[POINTS];
    private int size;

    void read(BeatSampler sampler, int markMicros) {
        int sum = 0;
        for (int i = 0; i < POINTS; i++) {
            points[i] = sampler.microvoltsOf(sampler.sampleAt(markMicros + (i - POINTS / 2) * STEP_MICROS));
            sum += points[i];
        }
        size = 0;
        for (int i = 0; i < POINTS; i++) {
            points[i] -= sum / POINTS;
            size += Math.abs(points[i]);
        }
    }

    /** The mean distance of the outline from its own mean. */
    int sizeMicrovolts() {
        return size / POINTS;
    }

    boolean isLike(QrsShape other) {
        int distance = 0;
        for (int i = 0; i < POINTS; i++) {
            distance += Math.abs(points[i] - other.points[i]);
        }
        return 100L * distance < (long) LIKE_PERCENT * (size + other.size);
    }
}
