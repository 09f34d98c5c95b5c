package dev.beatwire.transport.shape;

import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.morphology.Synthesiser;

/** The beats that the encoder has heard of and may still need, oldest first. */
final class BeatQueue {
    /** More than a message and the pipeline's delay can hold; a power of two. */
    private static final int CAPACITY = 512;

    private final long[] millis = new long[CAPACITY];
    private final BeatClass[] classes = new BeatClass[CAPACITY];
    private long count;

    void add(long timeMillis, BeatClass beatClass) {
        millis[index(count)] = timeMillis;
        classes[index(count++)] = beatClass;
    }

    /**
     * Starts a section with the beats of a message and the earlier ones that reach into its span.
     *
     * @return the time of the beat before them all, on the sketch's time axis
     */
    int fill(Section section, long startMillis, long endMillis, boolean last) {
        long origin = startMillis - Span.leadMillis(startMillis);
        long oldest = Math.max(0, count - CAPACITY);
        long own = count;
        while (own > oldest && millis[index(own - 1)] >= startMillis) {
            own--;
        }
        long first = own;
        while (first > Math.max(oldest, own - Span.MOST_EARLIER_BEATS)
                && millis[index(first - 1)] > origin - Synthesiser.TAIL_MILLIS
                && (first == own || millis[index(first)] > origin)) {
            first--;
        }
        section.earlierBeats = (int) (own - first);
        for (long beat = first; beat < own; beat++) {
            section.earlierMillis[(int) (beat - first)] = (int) (startMillis - millis[index(beat)]);
        }
        section.begin(startMillis, endMillis, last);
        for (long beat = own; beat < count && millis[index(beat)] < endMillis; beat++) {
            section.sketch.addBeat((int) (millis[index(beat)] - origin), classes[index(beat)]);
        }
        long longAgo = -2L * Synthesiser.TAIL_MILLIS;
        return (int) (first > oldest ? Math.max(longAgo, millis[index(first - 1)] - origin) : longAgo);
    }

    private static int index(long beat) {
        return (int) beat & (CAPACITY - 1);
    }
}
