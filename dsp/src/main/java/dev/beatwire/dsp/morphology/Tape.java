package dev.beatwire.dsp.morphology;

import dev.beatwire.dsp.condition.Conditioner;
import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.dsp.fixed.History;
import dev.beatwire.dsp.fixed.IntegerMath;

/**
 * The last minute of the ECG without its hum, to be read on the {@link Grid}.
 *
 * <p>The conditioner's high-pass is undone, since whoever analyses the rebuilt ECG applies it again, and twice would
 * shift the ST segment. Levels are Q24 microvolts within 2^19. Taps are Q14, and their sums are longs.
 */
final class Tape {
    /** The longest span, its lead and margin, and the 3 s by which the samples may be ahead of it. */
    private static final int KEPT_MILLIS = 65_500;

    private static final int LEVEL_BITS = 24;
    private static final long MOST_LEVEL = (long) Conditioner.FULL_SCALE_MICROVOLTS << LEVEL_BITS;
    /** The time constant of the conditioner's high-pass. */
    private static final int DRIFT_SECONDS = 4;
    /** The restored drift leaks away over minutes, so that rounding cannot pile up. */
    private static final int LEAK_SHIFT = 16;
    /** A gap is filled with the mean of about the last half second, which a QRS hardly moves. */
    private static final int RESTING_SHIFT = 7;

    private static final int TAPS = 8;
    private static final int PHASES = 64;
    private static final int TAP_BITS = 14;
    /** Above any QRS, and low enough that little folds back under 40 Hz. */
    private static final int CUTOFF_HZ = 110;

    private final int rateHz;
    private final long driftGain;
    private final Conditioner conditioner;
    private final History samples;
    private final int[] taps = new int[PHASES * TAPS];
    private long drift;
    private long resting;
    private int lastRaw;
    private long lost;
    private long unstored;
    private boolean started;

    Tape(int rateHz, Mains mains) {
        this.rateHz = rateHz;
        driftGain = (1L << LEVEL_BITS) / (DRIFT_SECONDS * (long) rateHz);
        conditioner = new Conditioner(rateHz, mains);
        samples = new History(KEPT_MILLIS * rateHz / 1000);
        for (int phase = 0; phase < PHASES; phase++) {
            double[] kernel = new double[TAPS];
            double sum = 0;
            for (int tap = 0; tap < TAPS; tap++) {
                double distance = tap - (TAPS / 2.0 - 1) - (phase + 0.5) / PHASES;
                double window = StrictMath.cos(Math.PI * distance / (TAPS + 1));
                kernel[tap] = window * window * StrictMath.sin(2 * Math.PI * CUTOFF_HZ * distance / rateHz) / distance;
                sum += kernel[tap];
            }
            // The taps of each phase sum to exactly one, or an electrode's offset would become a tone.
            int rest = 1 << TAP_BITS;
            for (int tap = 0; tap < TAPS; tap++) {
                taps[phase * TAPS + tap] = (int) Math.round(kernel[tap] / sum * (1 << TAP_BITS));
                rest -= taps[phase * TAPS + tap];
            }
            taps[phase * TAPS + TAPS / 2] += rest;
        }
    }

    void add(int rawMicrovolts) {
        if (lost > 0 || !started) {
            resume(rawMicrovolts);
        }
        store(rawMicrovolts);
    }

    void skip(long lostSamples) {
        lost += lostSamples;
    }

    /** Fills the array from a point of the grid on. Where there are no samples the ECG is level. */
    void read(long firstPoint, int[] into, int count) {
        long seconds = Math.floorDiv(firstPoint, Grid.RATE_HZ);
        long origin = seconds * rateHz - unstored - (TAPS / 2 - 1);
        long stored = samples.count();
        int level = (int) (resting >> LEVEL_BITS);
        int position = Math.floorMod(firstPoint, Grid.RATE_HZ) * rateHz;
        for (int i = 0; i < count; i++, position += rateHz) {
            long first = origin + position / Grid.RATE_HZ;
            int phase = position % Grid.RATE_HZ * PHASES / Grid.RATE_HZ * TAPS;
            long sum = 1 << (TAP_BITS - 1);
            for (int tap = 0; tap < TAPS; tap++) {
                sum += (long) taps[phase + tap] * (first + tap < stored ? samples.at(first + tap) : level);
            }
            into[i] = (int) (sum >> TAP_BITS);
        }
    }

    /** A short gap keeps the ECG's level. After a long one the electrodes may have any offset, which is no step. */
    private void resume(int rawMicrovolts) {
        if (started && lost < rateHz / 4) {
            for (int i = 0; i < lost; i++) {
                store(lastRaw);
            }
        } else {
            int filled = (int) Math.min(lost, KEPT_MILLIS * rateHz / 1000);
            for (int i = 0; i < filled; i++) {
                samples.add((int) (resting >> LEVEL_BITS));
            }
            unstored += lost - filled;
            conditioner.restart(rawMicrovolts);
            drift = resting;
        }
        lost = 0;
        started = true;
    }

    private void store(int rawMicrovolts) {
        lastRaw = rawMicrovolts;
        long clean = conditioner.next(rawMicrovolts);
        long level = IntegerMath.clamp((clean << LEVEL_BITS) + drift, -MOST_LEVEL, MOST_LEVEL);
        drift = IntegerMath.clamp(drift + clean * driftGain - (drift >> LEAK_SHIFT), -MOST_LEVEL, MOST_LEVEL);
        resting += (level - resting) >> RESTING_SHIFT;
        samples.add((int) (level >> LEVEL_BITS));
    }
}
