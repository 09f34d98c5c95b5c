package dev.beatwire.dsp.qrs;

/** Hears of each R peak. */
@FunctionalInterface
public interface PeakListener {
    /**
     * Takes one peak.
     *
     * @param positionQ8 in 256ths of a sample from the start of the stretch
     * @param nextMillis until what looks like the next beat, which is not judged yet; 0 if none is in sight
     */
    void onPeak(long positionQ8, int nextMillis);
}
