package dev.beatwire.dsp.hrv;

/**
 * Heart rate variability over five minutes. The pipeline reuses a single instance, so copy what you keep. Times are in
 * microseconds and powers in their square: 10^6 of those are 1 ms^2.
 */
public final class HrvWindow {
    public static final int SECONDS = 300;
    /** Bin k is centred on k / {@link #SECONDS} Hz, so the last is just above the HF band. */
    public static final int BINS = 128;

    public static final int CYCLE_COMPONENTS = 2;

    /** How much of the window could be measured. */
    public enum Extent {
        /** NN intervals cover under half of the window, or hardly any follow each other: there are no figures. */
        TOO_FEW_NN,
        /** They cover under 80 %: too little for a spectrum, so there are the time-domain figures only. */
        TIME_DOMAIN,
        COMPLETE
    }

    final long[] binMicros2 = new long[BINS];
    final int[] cycleSwingPercent = new int[CYCLE_COMPONENTS];
    int cycleBeats;
    long cycleMicros2;
    long endMicros;
    Extent extent = Extent.TOO_FEW_NN;
    int nnCount;
    int meanNnMicros;
    int sdnnMicros;
    int rmssdMicros;
    int pnn50Ppm;

    HrvWindow() {}

    public long endMicros() {
        return endMicros;
    }

    public Extent extent() {
        return extent;
    }

    public int nnCount() {
        return nnCount;
    }

    public int meanNnMicros() {
        return meanNnMicros;
    }

    public int sdnnMicros() {
        return sdnnMicros;
    }

    public int rmssdMicros() {
        return rmssdMicros;
    }

    /** Parts per million of the successive differences that exceed 50 ms. */
    public int pnn50Ppm() {
        return pnn50Ppm;
    }

    /** The power in one bin of the one-sided spectrum. */
    public long binMicros2(int bin) {
        return binMicros2[bin];
    }

    /** From 0.0033 to 0.04 Hz. */
    public long vlfMicros2() {
        return power(1, 12);
    }

    /** From 0.04 to 0.15 Hz. */
    public long lfMicros2() {
        return power(12, 45);
    }

    /** From 0.15 to 0.4 Hz. */
    public long hfMicros2() {
        return power(45, 120);
    }

    /** After how many beats the intervals repeat a pattern, up to 32; 0 if they do not. Only with a spectrum. */
    public int cycleBeats() {
        return cycleBeats;
    }

    /** The power of that pattern. */
    public long cycleMicros2() {
        return cycleMicros2;
    }

    /** How much the variance around the pattern swings k times a cycle: |B_k[0]| / B_0[0], for k from 1. */
    public int cycleSwingPercent(int k) {
        return cycleSwingPercent[k - 1];
    }

    private long power(int fromBin, int toBin) {
        long sum = 0;
        for (int bin = fromBin; bin < toBin; bin++) {
            sum += binMicros2[bin];
        }
        return sum;
    }
}
