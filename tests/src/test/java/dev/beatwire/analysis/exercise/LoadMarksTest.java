package dev.beatwire.analysis.exercise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoadMarksTest {
    /** A load from 120 to 240 s, with a sharp end. */
    private static final HeartRate RATE = Trial.rateOf(Trial.ten(1).get(4).falling(Fall.EXPONENTIAL));

    @ParameterizedTest
    @CsvSource({
        // The options, the presses, and then the load expected.
        "118, 243, 100 250, 118, OPTION, 243, OPTION",
        "   ,    , 250 100, 100, BUTTON, 250, BUTTON",
        "   ,    , 100 101 250 250 9000, 100, BUTTON, 250, BUTTON",
        "   ,    , 20 110 245 500, 110, BUTTON, 245, BUTTON",
        "118,    , 110 245, 118, OPTION, 245, BUTTON",
        "   ,    , 245, 120, HEART_RATE, 245, BUTTON",
        "   , 243, 500, 120, HEART_RATE, 243, OPTION",
        "118,    , 500, 118, OPTION, 240, HEART_RATE",
        "   ,    , 500, 120, HEART_RATE, 240, HEART_RATE"
    })
    void shouldPreferAnOptionToAPressAndAPressToTheRate(
            @Nullable Double start,
            @Nullable Double end,
            String presses,
            double from,
            Load.Source fromSource,
            double to,
            Load.Source toSource)
            throws Unmeasurable {
        List<Double> seconds =
                Arrays.stream(presses.split(" ")).map(Double::valueOf).toList();
        Load load = LoadMarks.of(optional(start), optional(end), seconds, RATE);
        assertThat(List.of(load.startSource(), load.endSource())).containsExactly(fromSource, toSource);
        assertThat(load.start()).isCloseTo(from, within(fromSource == Load.Source.HEART_RATE ? 5.0 : 0));
        assertThat(load.end()).isCloseTo(to, within(toSource == Load.Source.HEART_RATE ? 5.0 : 0));
    }

    @ParameterizedTest
    @CsvSource({"-1, 100", "NaN, 100", "100, Infinity", "200, 100", "100, 104", "0, 7201"})
    void shouldRefuseMarksThatAreNoLoad(double start, double end) {
        assertThatThrownBy(() -> ExerciseStudy.marked(start, end))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageStartingWith("the load's");
    }

    private static OptionalDouble optional(@Nullable Double seconds) {
        return seconds == null ? OptionalDouble.empty() : OptionalDouble.of(seconds);
    }
}
