package dev.beatwire.dsp.qrs;

import dev.beatwire.dsp.fixed.History;
import dev.beatwire.dsp.fixed.IntegerMath;
import java.util.function.LongConsumer;

/** Finds R peaks in one unbroken stretch of conditioned ECG after another. */
public final class QrsDetector {
    /** Every peak is reported within this time. */
    public static final int LATENCY_MILLIS = 1600;

    private static final int LOOK_AHEAD_TICKS = 175;
    private static final int FLUSH_TICKS = 32;

    private final int rateHz;
    private final LongConsumer peaks;
    private final History ecg;
    private final Decimator decimator;
    private final CandidateFinder candidates = new CandidateFinder();
    private final CandidateJudge judge = new CandidateJudge(candidates);
    private final PeakLocator locator;
    private long judged;

    /** Each peak goes to {@code peaks}, in 256ths of a sample from the start of the stretch. */
    public QrsDetector(int rateHz, LongConsumer peaks) {
        this.rateHz = rateHz;
        this.peaks = peaks;
        ecg = new History(3 * rateHz);
        decimator = new Decimator(rateHz);
        locator = new PeakLocator(ecg, rateHz);
    }

    public void add(int microvolts) {
        ecg.add(microvolts);
        if (decimator.add(microvolts)) {
            candidates.add(decimator.mean());
            judgeBefore(candidates.now() - LOOK_AHEAD_TICKS);
        }
    }

    /** Reports the peaks that were waiting for more signal, and makes ready for a new stretch. */
    public void endStretch() {
        long end = candidates.now();
        for (int i = 0; i < FLUSH_TICKS; i++) {
            candidates.add(decimator.mean());
        }
        judgeBefore(end);
        ecg.clear();
        decimator.restart();
        candidates.restart();
        judge.restart();
        judged = 0;
    }

    private void judgeBefore(long tick) {
        for (; judged < candidates.found() && candidates.tick(judged) < tick; judged++) {
            if (judge.isBeat(judged)) {
                long peakQ8 = locator.locateQ8(candidates.tick(judged) * rateHz / Decimator.TICKS_PER_SECOND);
                peaks.accept(IntegerMath.clamp(peakQ8, 0, (ecg.count() - 1) << 8));
            }
        }
    }
}
