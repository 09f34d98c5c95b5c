package dev.beatwire.transport.shape;

import dev.beatwire.dsp.fixed.IntegerMath;

/** The bits that the cap still allows, counted in thousandths. What is not spent is saved, up to a burst. */
final class Allowance {
    private static final long MILLIBITS_PER_BYTE = 8000;
    private static final long BURST_MILLIS = 1000L * ShapeEncoder.BURST_SECONDS;
    /** This much of a burst is kept for templates. Else, at the cap, short messages would never have room for one. */
    private static final int RESERVE_PERCENT = 33;
    /** While the reserve is short, a message may spend this much of what it earns. */
    private static final int THRIFT_PERCENT = 80;

    private final long capBitsPerSecond;
    private final long burst;
    private long saved;
    private long earned;
    private long untilMillis;

    Allowance(int capBitsPerSecond) {
        this.capBitsPerSecond = capBitsPerSecond;
        burst = BURST_MILLIS * capBitsPerSecond;
        saved = burst;
    }

    void earn(long startMillis, long endMillis) {
        earned = (endMillis - startMillis) * capBitsPerSecond + ShapeEncoder.HEADER_BYTES * MILLIBITS_PER_BYTE;
        saved += earned;
        untilMillis = endMillis;
    }

    /** Lets time pass without a section. */
    void idleUntil(long endMillis) {
        long idleMillis = IntegerMath.clamp(endMillis - untilMillis, 0, BURST_MILLIS);
        saved = Math.min(burst, saved + idleMillis * capBitsPerSecond);
        untilMillis = endMillis;
    }

    int mostBytes() {
        return (int) Math.min(ShapeEncoder.MAX_BYTES, saved / MILLIBITS_PER_BYTE);
    }

    /** The length up to which a section with so many bits of templates may refine its residual. */
    int prudentBytes(int templateBits) {
        long spare = Math.max(earned * THRIFT_PERCENT / 100, saved - burst * RESERVE_PERCENT / 100);
        return (int) Math.min(mostBytes(), (spare + 1000L * templateBits) / MILLIBITS_PER_BYTE);
    }

    void spend(int bytes) {
        saved = Math.min(burst, saved - bytes * MILLIBITS_PER_BYTE);
    }
}
