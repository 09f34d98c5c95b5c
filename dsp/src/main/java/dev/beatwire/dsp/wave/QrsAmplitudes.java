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
        int qAt = 0;
        int rAt = 0;
        int sAt = 0;
        int highestAt = 0;
        for (int i = 0; i <= steps; i++) {
            level = sampler.microvoltsOf(first + i) - start - riseQ8 * i / 256;
            highestAt = level > highest ? i : highestAt;
            highest = Math.max(highest, level);
            // A wave must turn back: a rise into a raised ST segment is no R, and a fall into a lowered one no S.
            if (highest >= smallest && highest - level >= smallest) {
                r = highest;
                rAt = highestAt;
            }
            if (highest < smallest && level < q) {
                q = level;
                qAt = i;
            }
            if (r > 0 && level < s) {
                s = level;
                sAt = i;
            }
        }
        if (q <= -smallest) {
            waves.set(Measure.Q_MICROVOLTS, q);
            waves.set(Measure.Q_PEAK_MICROS, sampler.peakMicros(first + qAt));
        }
        if (r > 0) {
            waves.set(Measure.R_MICROVOLTS, r);
            waves.set(Measure.R_PEAK_MICROS, sampler.peakMicros(first + rAt));
        }
        if (s <= Math.min(0, level) - smallest) {
            waves.set(Measure.S_MICROVOLTS, s);
            waves.set(Measure.S_PEAK_MICROS, sampler.peakMicros(first + sAt));
        }
    }
}
