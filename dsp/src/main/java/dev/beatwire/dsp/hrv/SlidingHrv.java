package dev.beatwire.dsp.hrv;

import dev.beatwire.dsp.fixed.IntegerMath;
import org.jspecify.annotations.Nullable;

/**
 * Measures the last five minutes once a minute. An interval belongs to the window in which it ends.
 *
 * <p>A window has at most 1,200 intervals below 2^22 microseconds, so sums of squares stay below 2^55.
 */
public final class SlidingHrv {
    private static final long WINDOW_MICROS = HrvWindow.SECONDS * 1_000_000L;
    private static final long STEP_MICROS = 60_000_000;
    private static final int NN50_MICROS = 50_000;
    private static final int TIME_DOMAIN_COVER_PERCENT = 50;
    private static final int SPECTRUM_COVER_PERCENT = 80;
    private static final int FEWEST_DIFFERENCES = 20;

    private final NnSeries series = new NnSeries();
    private final EvenTachogram tachogram = new EvenTachogram();
    private final Periodogram periodogram = new Periodogram();
    private final BeatCycle cycle = new BeatCycle();
    private final long[] grid = new long[Periodogram.POINTS];
    private final HrvWindow window = new HrvWindow();
    private long nextEndMicros = WINDOW_MICROS;

    /** Takes an interval within the bounds of {@code NormalIntervals}, at the time of the beat that ends it. */
    public void add(long timeMicros, int nnMicros) {
        series.add(timeMicros, nnMicros);
    }

    /** The next window, if it ends by the given time, before which no further interval will be added. */
    public @Nullable HrvWindow poll(long settledMicros) {
        if (settledMicros < nextEndMicros) {
            return null;
        }
        long startMicros = nextEndMicros - WINDOW_MICROS;
        series.dropBefore(startMicros);
        window.endMicros = nextEndMicros;
        window.nnCount = series.countBefore(nextEndMicros);
        window.extent = measureTimeDomain(window.nnCount);
        if (window.extent == HrvWindow.Extent.COMPLETE) {
            tachogram.sample(series, window.nnCount, startMicros, window.meanNnMicros, grid);
            periodogram.compute(grid, window.binMicros2);
            tachogram.measureCycle(cycle, window);
        }
        nextEndMicros += STEP_MICROS;
        return window;
    }

    private HrvWindow.Extent measureTimeDomain(int count) {
        long sum = 0;
        long squaredSteps = 0;
        int steps = 0;
        int largeSteps = 0;
        for (int i = 0; i < count; i++) {
            sum += series.interval(i);
            if (series.followsPrevious(i)) {
                long step = (long) series.interval(i) - series.interval(i - 1);
                squaredSteps += step * step;
                steps++;
                largeSteps += Math.abs(step) > NN50_MICROS ? 1 : 0;
            }
        }
        if (sum * 100 < WINDOW_MICROS * TIME_DOMAIN_COVER_PERCENT || steps < FEWEST_DIFFERENCES) {
            return HrvWindow.Extent.TOO_FEW_NN;
        }
        long mean = IntegerMath.divideRounded(sum, count);
        long squaredDeviations = 0;
        for (int i = 0; i < count; i++) {
            squaredDeviations += (series.interval(i) - mean) * (series.interval(i) - mean);
        }
        window.meanNnMicros = (int) mean;
        window.sdnnMicros = (int) IntegerMath.sqrt(squaredDeviations / (count - 1));
        window.rmssdMicros = (int) IntegerMath.sqrt(squaredSteps / steps);
        window.pnn50Ppm = (int) IntegerMath.divideRounded(largeSteps * 1_000_000L, steps);
        return sum * 100 < WINDOW_MICROS * SPECTRUM_COVER_PERCENT
                ? HrvWindow.Extent.TIME_DOMAIN
                : HrvWindow.Extent.COMPLETE;
    }
}
