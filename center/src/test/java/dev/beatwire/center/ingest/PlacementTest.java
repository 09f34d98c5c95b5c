package dev.beatwire.center.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.beatwire.transport.wire.FeedLevel;
import dev.beatwire.transport.wire.FeedMessage;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlacementTest {
    private static final long BEGAN = 1_800_000_000_000L;
    private static final long HOUR = 3_600_000;

    private Placement placement;
    private long endMs;

    @Test
    void shouldTrustAClockAtOnceAndCallABacklogLate() {
        assertThat(arrives(BEGAN + HOUR, BEGAN)).isFalse();
        assertThat(placement.originMs()).isEqualTo(BEGAN);
        for (int i = 1; i < 119; i++) {
            assertThat(arrives(BEGAN + HOUR + 10 * i, null)).isFalse();
        }
        assertThat(arrives(BEGAN + HOUR + 2000, null)).isTrue();
        assertThat(placement.originMs()).isEqualTo(BEGAN);
    }

    /** Unset, a day behind, and a day ahead. */
    @ParameterizedTest
    @ValueSource(longs = {5000, BEGAN - 24 * HOUR, BEGAN + 24 * HOUR})
    void shouldCorrectAWrongClockOnceThePaceIsSteady(long clock) {
        arrives(BEGAN + 32_000, clock);
        arrives(BEGAN + 62_000, null);
        arrives(BEGAN + 92_500, null);
        assertThat(arrives(BEGAN + 122_000, null)).isTrue();
        assertThat(placement.originMs()).isCloseTo(BEGAN, within(2000L));
    }

    @Test
    void shouldNeverCallABacklogWithoutAClockLiveEvenIfItsLinkStallsForABatch() {
        long now = BEGAN + HOUR;
        for (long wait : List.of(0, 10, 30_000, 10, 30_000, 30_000, 10).stream()
                .mapToLong(Integer::longValue)
                .toArray()) {
            now += wait;
            assertThat(arrives(now, null)).isFalse();
        }
    }

    @Test
    void shouldHoldThePastStillAndStayLiveThroughTwoWeeksOfDrift() {
        arrives(BEGAN + 32_000, BEGAN);
        while (endMs < 14 * 24 * HOUR) {
            long drift = endMs / 10_000;
            assertThat(arrives(BEGAN + endMs + 32_000 + drift, endMs % 300_000 == 0 ? BEGAN + drift : null))
                    .isTrue();
        }
        assertThat(placement.originMs()).isEqualTo(BEGAN);
    }

    /** The next 30 s; returns whether they count as fresh. */
    private boolean arrives(long nowMs, Long clock) {
        endMs += 30_000;
        FeedMessage message = new FeedMessage(
                0,
                1,
                0,
                endMs - 30_000,
                endMs,
                FeedLevel.RHYTHM,
                List.of(),
                List.of(),
                List.of(),
                Optional.empty(),
                Optional.ofNullable(clock).map(utc -> new FeedMessage.Anchor(250, utc)),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                List.of(),
                false);
        placement = (placement == null ? Placement.first(nowMs - endMs) : placement).after(message, nowMs);
        return placement.isTimely(endMs, nowMs);
    }
}
