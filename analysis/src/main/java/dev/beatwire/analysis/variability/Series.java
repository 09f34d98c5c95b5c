package dev.beatwire.analysis.variability;

import dev.beatwire.analysis.recording.FoundBeat;
import dev.beatwire.analysis.statistics.Description;
import dev.beatwire.dsp.variability.Descriptors;
import dev.beatwire.dsp.variability.Wave;
import dev.beatwire.dsp.variability.WaveChanges;
import dev.beatwire.dsp.wave.Measure;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/**
 * One wave's changes, as the recorder's express tier takes them.
 *
 * @param seconds of the later beat of each
 * @param values in the unit of the kind
 */
@SuppressWarnings("ArrayRecordComponent") // Only carried, never compared.
public record Series(Wave wave, Kind kind, double[] seconds, double[] values) {
    /** What varies. */
    public enum Kind {
        AMPLITUDE("uv", "µV", Descriptors.MODE_STEP_MICROVOLTS),
        TIME("ms", "ms", Descriptors.MODE_STEP_MICROS / 1e3);

        final String unitKey;
        final String unit;
        final double modeStep;

        Kind(String unitKey, String unit, double modeStep) {
            this.unitKey = unitKey;
            this.unit = unit;
            this.modeStep = modeStep;
        }

        String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The amplitudes of P to T, then their times. */
    public static List<Series> all(List<FoundBeat> beats) {
        return Arrays.stream(Kind.values())
                .flatMap(kind -> Arrays.stream(Wave.values()).map(wave -> of(beats, wave, kind)))
                .toList();
    }

    public static Series of(List<FoundBeat> beats, Wave wave, Kind kind) {
        WaveChanges changes = new WaveChanges();
        DoubleStream.Builder seconds = DoubleStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        for (FoundBeat beat : beats) {
            int change = kind == Kind.AMPLITUDE
                    ? changes.amplitudeMicrovolts(beat.beatClass(), measured(beat, wave.amplitude()))
                    : changes.intervalMicros(
                            beat.beatClass(), Math.round(1e3 * beat.rrMillis().orElse(0)), measured(beat, wave.peak()));
            if (change != WaveChanges.ABSENT) {
                seconds.add(beat.timeSeconds());
                values.add(kind == Kind.AMPLITUDE ? change : change / 1e3);
            }
        }
        return new Series(wave, kind, seconds.build().toArray(), values.build().toArray());
    }

    public Description description() {
        return Description.of(values, kind.modeStep);
    }

    /** From a time up to another. */
    public Series within(double fromSeconds, double toSeconds) {
        int from = indexAt(fromSeconds);
        int to = indexAt(toSeconds);
        return new Series(wave, kind, Arrays.copyOfRange(seconds, from, to), Arrays.copyOfRange(values, from, to));
    }

    /** Such as "R amplitude". */
    String name() {
        return wave + " " + kind.key();
    }

    private int indexAt(double time) {
        int found = Arrays.binarySearch(seconds, time);
        return found >= 0 ? found : -found - 1;
    }

    private static int measured(FoundBeat beat, Measure measure) {
        return (int) beat.waves().get(measure).orElse(WaveChanges.ABSENT);
    }
}
