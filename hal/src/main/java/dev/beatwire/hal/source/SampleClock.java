package dev.beatwire.hal.source;

import java.util.concurrent.locks.LockSupport;

/** Ticks at the sample rate, for chips that leave the timing to the host. Deadlines are absolute, so none drifts. */
public abstract class SampleClock {
    private static final long NANOS_PER_SECOND = 1_000_000_000;

    private final int rateHz;
    private long startNanos;
    private boolean started;

    private SampleClock(int rateHz) {
        this.rateHz = rateHz;
    }

    /** The clock of a board: a host that wakes late misses ticks. */
    public static SampleClock realTime(int rateHz) {
        return new SampleClock(rateHz) {
            @Override
            public long await(long tick) {
                long now = sleepUntil(nanosAt(tick));
                return Math.max(
                        tick, now / NANOS_PER_SECOND * rateHz + now % NANOS_PER_SECOND * rateHz / NANOS_PER_SECOND);
            }
        };
    }

    /** The clock of the bench: after a head start it runs at a multiple of real time, and falls behind rather than miss a tick. */
    public static SampleClock bench(int rateHz, double speed, int headStartSeconds) {
        return new SampleClock(rateHz) {
            @Override
            public long await(long tick) {
                sleepUntil((long) ((nanosAt(tick) - headStartSeconds * NANOS_PER_SECOND) / speed));
                return tick;
            }
        };
    }

    public final int rateHz() {
        return rateHz;
    }

    /** Waits for a tick, and returns the tick that is current then: the same, or a later one. The first call is 0. */
    public abstract long await(long tick);

    final long nanosAt(long tick) {
        return tick / rateHz * NANOS_PER_SECOND + tick % rateHz * NANOS_PER_SECOND / rateHz;
    }

    final long sleepUntil(long nanos) {
        if (!started) {
            started = true;
            startNanos = System.nanoTime();
        }
        long now;
        while ((now = System.nanoTime() - startNanos) < nanos) {
            LockSupport.parkNanos(nanos - now);
        }
        return now;
    }
}
