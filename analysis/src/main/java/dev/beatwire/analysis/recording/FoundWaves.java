package dev.beatwire.analysis.recording;

import dev.beatwire.dsp.wave.Measure;
import dev.beatwire.dsp.wave.Waves;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The measures of one beat, kept: a day has 100,000 of these, so only those present take room. */
@SuppressWarnings("EnumOrdinal") // An EnumMap would box each value.
public final class FoundWaves {
    /** A beat that was not measured. */
    public static final FoundWaves NONE = new FoundWaves(0, 0, new int[0]);

    private static final List<Measure> MEASURES = List.of(Measure.values());

    private final double timeSeconds;
    private final int presentBits;
    private final int[] values;

    private FoundWaves(double timeSeconds, int presentBits, int[] values) {
        this.timeSeconds = timeSeconds;
        this.presentBits = presentBits;
        this.values = values;
    }

    public static FoundWaves of(double beatTimeSeconds, Waves waves) {
        int presentBits = 0;
        int[] values = new int[MEASURES.size()];
        for (Measure measure : MEASURES) {
            if (waves.has(measure)) {
                values[Integer.bitCount(presentBits)] = waves.get(measure);
                presentBits |= 1 << measure.ordinal();
            }
        }
        return new FoundWaves(beatTimeSeconds, presentBits, Arrays.copyOf(values, Integer.bitCount(presentBits)));
    }

    /** When the R mark was, from which the measures count their times. */
    public double timeSeconds() {
        return timeSeconds;
    }

    /** In the unit that the measure names. */
    public OptionalDouble get(Measure measure) {
        int bit = 1 << measure.ordinal();
        return (presentBits & bit) == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(values[Integer.bitCount(presentBits & (bit - 1))]);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FoundWaves that
                && Double.compare(timeSeconds, that.timeSeconds) == 0
                && presentBits == that.presentBits
                && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Objects.hash(timeSeconds, presentBits, Arrays.hashCode(values));
    }
}
