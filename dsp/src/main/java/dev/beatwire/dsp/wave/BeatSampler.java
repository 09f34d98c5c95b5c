package dev.beatwire.dsp.wave;

import dev.beatwire.dsp.fixed.History;
import dev.beatwire.dsp.fixed.IntegerMath;

/**
 * Reads the ECG around an R mark by time instead of by sample.
 *
 * <p>Positions are Q16 samples. A running sum of 765 samples of at most 2^19 stays below 2^29; in Q16 and times the Q16
 * cells per sample, below 2^61.
 */
final class BeatSampler {
    private static final long MICROS_PER_SECOND = 1_000_000;
    private static final int ONE = 1 << 16;

    private final History ecg;
    private final int rateHz;
    private final int samplesPerCellQ16;
    private final long cellsPerSampleQ16;
    private final int[] sums;
    private long peakQ8;

    BeatSampler(History ecg, int rateHz) {
        this.ecg = ecg;
        this.rateHz = rateHz;
        samplesPerCellQ16 = (int) ((long) rateHz * Trace.CELL_MICROS * ONE / MICROS_PER_SECOND);
        cellsPerSampleQ16 = (long) ONE * ONE / samplesPerCellQ16;
        sums = new int[Trace.CELLS * samplesPerCellQ16 / ONE + 3];
    }

    void moveTo(long markQ8) {
        peakQ8 = markQ8;
    }

    /** The number of the sample nearest to a time from the mark. */
    long sampleAt(int micros) {
        return (positionQ8(micros) + 128) >> 8;
    }

    int microvoltsOf(long sample) {
        return ecg.at(sample);
    }

    /** When a wave that peaks at this sample does so between samples, by the parabola through it and its neighbours. */
    int peakMicros(long sample) {
        long shiftQ8 = 0;
        if (sample > 0 && sample + 1 < ecg.count()) {
            long rise = (long) ecg.at(sample) - ecg.at(sample - 1);
            long fall = (long) ecg.at(sample) - ecg.at(sample + 1);
            shiftQ8 = rise + fall == 0 ? 0 : IntegerMath.clamp(128 * (rise - fall) / (rise + fall), -128, 128);
        }
        return (int) (((sample << 8) + shiftQ8 - peakQ8) * MICROS_PER_SECOND / (256L * rateHz));
    }

    /** The mean of the samples in a span, which may lie beyond the reach of a trace. */
    int microvoltsAround(int micros, int widthMicros) {
        long first = sampleAt(micros - widthMicros / 2);
        int count = (int) (sampleAt(micros + widthMicros / 2) - first);
        int sum = 0;
        for (int i = 0; i < count; i++) {
            sum += ecg.at(first + i);
        }
        return sum / count;
    }

    /** Whether the stretch has signal at a time from the mark. */
    boolean covers(int micros) {
        long sample = sampleAt(micros);
        return sample >= 0 && sample < ecg.count();
    }

    void fill(Trace trace) {
        // A sample stands for the half period on either side of it.
        long startQ8 = positionQ8(Trace.FIRST_MICROS) + 128;
        long first = startQ8 >> 8;
        int total = 0;
        for (int i = 1; i < sums.length; i++) {
            total += ecg.at(first + i - 1);
            sums[i] = total;
        }
        int position = (int) (startQ8 & 0xFF) << 8;
        for (int cell = 0; cell <= Trace.CELLS; cell++, position += samplesPerCellQ16) {
            int whole = position >> 16;
            long sumQ16 = (long) sums[whole] * ONE + (long) (sums[whole + 1] - sums[whole]) * (position & (ONE - 1));
            trace.set(cell, (int) (sumQ16 * cellsPerSampleQ16 / ((long) ONE * ONE)));
        }
    }

    private long positionQ8(int micros) {
        return peakQ8 + (long) micros * rateHz * 256 / MICROS_PER_SECOND;
    }
}
