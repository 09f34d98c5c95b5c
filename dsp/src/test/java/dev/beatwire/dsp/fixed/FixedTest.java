package dev.beatwire.dsp.fixed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FixedTest {
    @Test
    void shouldTakeExactSquareRoots() {
        Random random = new Random(1);
        for (int i = 0; i < 10_000; i++) {
            long value = i < 100 ? i : random.nextLong() >>> (1 + i % 62);
            assertThat(IntegerMath.sqrt(value))
                    .isEqualTo(BigInteger.valueOf(value).sqrt().longValue());
        }
    }

    @Test
    void shouldTakeCloseLogarithms() {
        for (long value = 1; value < Long.MAX_VALUE / 2; value += 1 + value / 100) {
            assertThat(IntegerMath.log2Q8(value) / 256.0).isCloseTo(Math.log(value) / Math.log(2), within(0.015));
        }
    }

    @Test
    void shouldKeepTheMedianOfTheLastValues() {
        int[] values = new Random(2).ints(500, 0, 20).toArray();
        RunningMedian median = new RunningMedian(7);
        for (int i = 0; i < values.length; i++) {
            median.add(values[i]);
            int[] last =
                    Arrays.stream(values, Math.max(0, i - 6), i + 1).sorted().toArray();
            assertThat(median.median()).isEqualTo(last[last.length / 2]);
        }
    }
}
