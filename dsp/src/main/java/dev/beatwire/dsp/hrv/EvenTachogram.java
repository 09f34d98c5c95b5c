package dev.beatwire.dsp.hrv;

import dev.beatwire.dsp.fixed.IntegerMath;
import java.util.Arrays;

/**
 * Puts a window's NN intervals on an even grid. Holes left by other beats are first filled with evenly spaced beats on
 * a straight line. The interpolation is a Lanczos sinc over beat number, because the usual cubic spline loses 7 % of
 * the power of 0.3 Hz breathing at 60 beats a minute.
 *
 * <p>Intervals enter less their mean, so below 2^22 microseconds; weights are Q14, and sums are longs.
 */
final class EvenTachogram {
    private static final int LOBES = 8;
    private static final int PHASES = 512;
    private static final int WEIGHT_BITS = 14;

    private final int[] weights = new int[(PHASES + 1) * 2 * LOBES];
    private final int[] times = new int[NnSeries.CAPACITY];
    /** With room for the end values, repeated, on either side. */
    private final int[] values = new int[NnSeries.CAPACITY + 2 * LOBES];

    private int beats;

    EvenTachogram() {
        for (int phase = 0; phase <= PHASES; phase++) {
            for (int tap = 0; tap < 2 * LOBES; tap++) {
                double angle = Math.PI * (tap - (LOBES - 1) - (double) phase / PHASES);
                double lanczos = angle == 0
                        ? 1
                        : LOBES * StrictMath.sin(angle) * StrictMath.sin(angle / LOBES) / (angle * angle);
                weights[phase * 2 * LOBES + tap] = (int) Math.round(lanczos * (1 << WEIGHT_BITS));
            }
        }
    }

    /** Fills the grid, which spans the window, from the first {@code count} intervals; at least two. */
    void sample(NnSeries series, int count, long startMicros, int meanMicros, long[] grid) {
        fillHoles(series, count, startMicros, meanMicros);
        int beat = 0;
        for (int point = 0; point < grid.length; point++) {
            long time = HrvWindow.SECONDS * 1_000_000L * point / grid.length;
            while (beat < beats - 2 && times[beat + 1] <= time) {
                beat++;
            }
            long phase = IntegerMath.divideRounded((time - times[beat]) * PHASES, times[beat + 1] - times[beat]);
            int row = (int) IntegerMath.clamp(phase, 0, PHASES) * 2 * LOBES;
            long sum = 0;
            for (int tap = 0; tap < 2 * LOBES; tap++) {
                sum += (long) weights[row + tap] * values[beat + 1 + tap];
            }
            grid[point] = sum >> WEIGHT_BITS;
        }
    }

    /** Over the beats of the last window sampled, those that fill its holes included. */
    void measureCycle(BeatCycle cycle, HrvWindow window) {
        cycle.measure(values, LOBES, beats, window);
    }

    private void fillHoles(NnSeries series, int count, long startMicros, int meanMicros) {
        beats = 0;
        for (int i = 0; i < count; i++) {
            long time = series.time(i) - startMicros;
            long value = (long) series.interval(i) - meanMicros;
            if (i > 0 && !series.followsPrevious(i)) {
                long hole = series.time(i) - series.time(i - 1);
                long rise = (long) series.interval(i) - series.interval(i - 1);
                long steps = IntegerMath.divideRounded(hole, series.interval(i) - rise / 2);
                for (long back = steps - 1; back > 0; back--) {
                    append(time - hole * back / steps, value - rise * back / steps);
                }
            }
            append(time, value);
        }
        Arrays.fill(values, 0, LOBES, values[LOBES]);
        Arrays.fill(values, LOBES + beats, 2 * LOBES + beats, values[LOBES + beats - 1]);
    }

    private void append(long time, long value) {
        times[beats] = (int) time;
        values[LOBES + beats++] = (int) value;
    }
}
