package dev.beatwire.dsp.variability;

import dev.beatwire.dsp.beat.Beat;
import dev.beatwire.dsp.hrv.HrvWindow;
import dev.beatwire.dsp.wave.Measure;
import dev.beatwire.dsp.wave.Waves;

/** Describes each wave's amplitude and time variability in windows that tile the recording. It allocates nothing. */
public final class ExpressTier {
    public static final int WINDOW_SECONDS = HrvWindow.SECONDS;

    private static final long WINDOW_MICROS = WINDOW_SECONDS * 1_000_000L;
    private static final Wave[] WAVES = Wave.values();

    /** How many waves there are; each has its place in {@link Wave}. */
    public static final int WAVE_COUNT = WAVES.length;

    private final WaveChanges[] changes = new WaveChanges[WAVE_COUNT];
    private final SortedSeries[] amplitudes = new SortedSeries[WAVE_COUNT];
    private final SortedSeries[] intervals = new SortedSeries[WAVE_COUNT];
    private long closedUntilMicros;

    public ExpressTier() {
        for (int wave = 0; wave < WAVE_COUNT; wave++) {
            changes[wave] = new WaveChanges();
            amplitudes[wave] = new SortedSeries(Descriptors.MODE_STEP_MICROVOLTS);
            intervals[wave] = new SortedSeries(Descriptors.MODE_STEP_MICROS);
        }
    }

    /** A change counts in the window of its later beat. */
    public void add(Beat beat) {
        closeUntil(beat.timeMicros() - beat.timeMicros() % WINDOW_MICROS);
        Waves waves = beat.waves();
        for (int wave = 0; wave < WAVE_COUNT; wave++) {
            amplitudes[wave].add(
                    changes[wave].amplitudeMicrovolts(beat.beatClass(), valueOf(waves, WAVES[wave].amplitude())));
            intervals[wave].add(changes[wave].intervalMicros(
                    beat.beatClass(), beat.hasRr() ? beat.rrMicros() : 0, valueOf(waves, WAVES[wave].peak())));
        }
    }

    /** Makes the descriptors those of the window that ends then: at a whole window, or with the recording. */
    public void closeUntil(long endMicros) {
        while (closedUntilMicros < endMicros) {
            closedUntilMicros += WINDOW_MICROS;
            for (int wave = 0; wave < WAVE_COUNT; wave++) {
                amplitudes[wave].close();
                intervals[wave].close();
            }
        }
    }

    /** In microvolts. */
    public Descriptors amplitude(int wave) {
        return amplitudes[wave].descriptors();
    }

    /** In microseconds. */
    public Descriptors time(int wave) {
        return intervals[wave].descriptors();
    }

    private static int valueOf(Waves waves, Measure measure) {
        return waves.has(measure) ? waves.get(measure) : WaveChanges.ABSENT;
    }
}
