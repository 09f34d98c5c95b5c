package dev.beatwire.dsp.condition;

/**
 * Takes offset, drift and hum out of the ECG and leaves its waves where and as they were. The high-pass is first
 * order at 0.04 Hz, under the 0.05 Hz that keeps the ST segment.
 *
 * <p>Input and output saturate at {@link #FULL_SCALE_MICROVOLTS}, 2^19. The baseline is Q24, so its error times the
 * Q24 coefficient, which is below 2^15, stays below 2^59.
 */
public final class Conditioner {
    /** Beyond the range of any ECG front end. */
    public static final int FULL_SCALE_MICROVOLTS = 1 << 19;

    private static final int BASELINE_SECONDS = 4;
    private static final int BASELINE_BITS = 24;
    private static final int SAMPLE_BITS = 8;

    private final long baselineGain;
    private final HumCanceller hum;
    private long baseline;

    public Conditioner(int rateHz, Mains mains) {
        baselineGain = (1L << BASELINE_BITS) / (BASELINE_SECONDS * (long) rateHz);
        hum = new HumCanceller(rateHz, mains);
    }

    /** Starts a stretch of signal from its first sample, so that an electrode's offset is no step. */
    public void restart(int firstMicrovolts) {
        baseline = (long) saturate(firstMicrovolts) << BASELINE_BITS;
        hum.restart();
    }

    /** A run of samples, into the start of {@code out}. A loop with nothing else in it keeps the state in registers. */
    public void condition(int[] microvolts, int from, int to, int[] out) {
        for (int i = from; i < to; i++) {
            out[i - from] = next(microvolts[i]);
        }
    }

    public int next(int microvolts) {
        long detrended = ((long) saturate(microvolts) << BASELINE_BITS) - baseline;
        baseline += detrended * baselineGain >> BASELINE_BITS;
        long clean = hum.next(detrended >> (BASELINE_BITS - SAMPLE_BITS));
        return saturate((int) ((clean + (1 << (SAMPLE_BITS - 1))) >> SAMPLE_BITS));
    }

    private static int saturate(int microvolts) {
        // One test that nearly always passes is quicker than two selections.
        boolean within = (microvolts + FULL_SCALE_MICROVOLTS & -2 * FULL_SCALE_MICROVOLTS) == 0;
        return within ? microvolts : Integer.signum(microvolts) * FULL_SCALE_MICROVOLTS;
    }
}
