package dev.beatwire.dsp.wave;

/** Names the deflections of a QRS. It reads the ECG at its full rate, in microvolts, so that no peak is blunted. */
final class QrsAmplitudes {
    /** A smaller deflection cannot be told from noise. */
    private static final int SMALLEST_WAVE_MICROVOLTS = 30;
    /** Nor can one below this share of the QRS's size be told from the ringing of a recorder's filters. */
    private static final int SMALLEST_WAVE_PERCENT = 8;

    private final BeatSampler sampler;
    private final Baseline baseline;

    QrsAmplitudes(BeatSampler sampler, Baseline baseline) {
        this.sampler = sampler;
        this.baseline = baseline;
    }

    void measure(Waves waves, int onsetMicros, int endMicros, int sizeMicrovolts) {
        int smallest = Math.max(SMALLEST_WAVE_MICROVOLTS, sizeMicrovolts * SMALLEST_WAVE_PERCENT / 100);
        long first = sampler.sampleAt(onsetMicros);
        int steps = (int) (sampler.sampleAt(endMicros) - first);
        int start = baseline.microvoltsAt(onsetMicros);
        int riseQ8 = (baseline.microvoltsAt(endMicros) - start) * 256 / steps;
        int q = 0;
        int r = 0;
        int s = 0;
        int highest = 0;
        int level = 0;
        for (int i = 0; i <= steps; i++) {
            level = sampler.microvoltsOf(first + i) - start - riseQ8 * i / 256;
            highest = Math.max(highest, level);
            // A wave must turn back: a rise into a raised ST segment is no R, and a fall into a lowered one no S.
            r = highest >= smallest && highest - level >= smallest ? highest : r;
            q = highest < smallest ? Math.min(q, level) : q;
            s = r > 0 ? Math.min(s, level) : s;
        }
        if (q <= -smallest) {
            waves.set(Measure.Q_MICROVOLTS, q);
        }
        if (r > 0) {
            waves.set(Measure.R_MICROVOLTS, r);
        }
        if (s <= Math.min(0, level) - smallest) {
            waves.set(Measure.S_MICROVOLTS, s);
        }
    }
}
