package dev.beatwire.center.api;

import java.time.Duration;

/** From one time up to another, in milliseconds since 1970 UTC. */
public record TimeSpan(long fromMs, long toMs) {
    /** The year 3000. */
    public static final long LATEST_MS = 32_503_680_000_000L;

    public long millis() {
        return toMs - fromMs;
    }

    public boolean contains(long timeMs) {
        return timeMs >= fromMs && timeMs < toMs;
    }

    public TimeSpan atMost(Duration longest, String inWords) {
        if (millis() > longest.toMillis()) {
            throw new Refusal(Refusal.Cause.SPAN_TOO_LONG, "The span may be at most " + inWords + ".");
        }
        return this;
    }
}
