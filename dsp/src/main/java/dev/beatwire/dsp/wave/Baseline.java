package dev.beatwire.dsp.wave;

/**
 * The isoelectric line under one beat: a parabola through its own PQ level and those of its neighbours. Only like beats
 * lend a knot, since an ectopic beat starts on the T wave before it.
 *
 * <p>Knots are milliseconds from the beat's own, 200 to 2,500 away, and levels differ by at most 2^20 microvolts. The
 * slope is Q16 microvolts per millisecond, below 2^29, and the bend Q32 per millisecond squared, below 2^38.
 */
final class Baseline {
    /** One period of 50 Hz hum, and short enough for any PQ segment. */
    static final int KNOT_WIDTH_MICROS = 20_000;
    /** From the middle of the knot to the QRS onset, leaving room for an error in that onset. */
    static final int KNOT_LEAD_MICROS = 16_000;

    private static final int NEAREST_KNOT_MILLIS = 200;
    /** Most of a breath: a knot further off says nothing of the wander here. */
    private static final int FURTHEST_KNOT_MILLIS = 2500;
    /** With no beat for 1.2 s, the line is at rest here: after T and U, and before the next P. */
    private static final int REST_MILLIS = 850;

    private final BeatSampler sampler;
    private final QrsShape neighbour = new QrsShape();
    private int knotMicros;
    private int level;
    private long slopeQ16;
    private long bendQ32;

    Baseline(BeatSampler sampler) {
        this.sampler = sampler;
    }

    void draw(RecentBeats beats, int qrsOnsetMicros) {
        knotMicros = qrsOnsetMicros - KNOT_LEAD_MICROS;
        level = sampler.microvoltsAround(knotMicros, KNOT_WIDTH_MICROS);
        int before = lendsKnot(beats, -beats.rrBeforeMillis()) ? -beats.rrBeforeMillis() : 0;
        int after = lendsKnot(beats, beats.rrAfterMillis()) ? beats.rrAfterMillis() : 0;
        if (beats.rrAfterMillis() == 0 && sampler.covers(REST_MILLIS * 1000 + KNOT_WIDTH_MICROS)) {
            after = REST_MILLIS - knotMicros / 1000;
        }
        long slopeBefore = slopeToQ16(before);
        long slopeAfter = slopeToQ16(after);
        bendQ32 = before == 0 || after == 0 ? 0 : (slopeAfter - slopeBefore) * 65_536 / (after - before);
        slopeQ16 = after == 0 ? slopeBefore : slopeAfter - bendQ32 * after / 65_536;
    }

    int microvoltsAt(int micros) {
        int millis = (micros - knotMicros) / 1000;
        return level + (int) ((slopeQ16 + bendQ32 * millis / 65_536) * millis / 65_536);
    }

    private boolean lendsKnot(RecentBeats beats, int millis) {
        if (Math.abs(millis) < NEAREST_KNOT_MILLIS
                || Math.abs(millis) > FURTHEST_KNOT_MILLIS
                || !sampler.covers(millis * 1000 + knotMicros - KNOT_WIDTH_MICROS)) {
            return false;
        }
        neighbour.read(sampler, millis * 1000);
        return neighbour.isLike(beats.shape());
    }

    private long slopeToQ16(int millis) {
        return millis == 0
                ? 0
                : (sampler.microvoltsAround(knotMicros + millis * 1000, KNOT_WIDTH_MICROS) - level) * 65_536L / millis;
    }
}
