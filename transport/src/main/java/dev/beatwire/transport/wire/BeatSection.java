package dev.beatwire.transport.wire;

import dev.beatwire.dsp.beat.Beat;
import dev.beatwire.dsp.beat.BeatClass;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** The beats of one message, each to the millisecond. */
final class BeatSection {
    /** A minute at the shortest interval, and those that the next message will take. */
    static final int MOST_BEATS = 512;

    private static final int LINK_SHIFT = 3;

    private final EventQueue waiting = new EventQueue(MOST_BEATS);
    private final BeatPredictor model = new BeatPredictor();
    private final RangeCoder coder = new RangeCoder();
    private long lastMillis;

    void add(Beat beat) {
        long time = beat.timeMicros() / 1000;
        int link = beat.isNn() ? BeatPredictor.NN : beat.hasRr() ? BeatPredictor.RR : BeatPredictor.NO_RR;
        waiting.add(time, time - lastMillis, Wire.CLASSES.indexOf(beat.beatClass()) | link << LINK_SHIFT);
        lastMillis = time;
    }

    void drop(long endMillis) {
        waiting.remove(0, waiting.countBefore(endMillis));
    }

    void write(ByteBuffer out, long startMillis, long endMillis) {
        int count = waiting.countBefore(endMillis);
        coder.startWriting(out);
        model.restart();
        coder.below(mostIn(endMillis - startMillis) + 1, count);
        for (int i = 0; i < count; i++) {
            model.codeClass(coder, waiting.code(i) & (1 << LINK_SHIFT) - 1);
            model.codeLink(coder, waiting.code(i) >> LINK_SHIFT);
            model.codeInterval(coder, waiting.value(i));
            if (i == 0) {
                coder.below(placesOfFirst(waiting.value(0), endMillis - startMillis), (int)
                        (waiting.time(0) - startMillis));
            }
        }
        coder.finishWriting();
        waiting.remove(0, count);
    }

    static List<FeedMessage.FeedBeat> read(ByteBuffer in, long startMillis, long endMillis)
            throws MalformedPayloadException {
        RangeCoder coder = new RangeCoder();
        BeatPredictor model = new BeatPredictor();
        coder.startReading(in);
        model.restart();
        List<FeedMessage.FeedBeat> beats = new ArrayList<>();
        long time = startMillis;
        for (int left = coder.below(mostIn(endMillis - startMillis) + 1, 0); left > 0; left--) {
            BeatClass beatClass = Wire.CLASSES.get(model.codeClass(coder, 0));
            int link = model.codeLink(coder, 0);
            long interval = model.codeInterval(coder, 0);
            PayloadReader.require(interval >= (link == BeatPredictor.NO_RR ? 0 : 1), "an interval is not positive");
            time += beats.isEmpty() ? coder.below(placesOfFirst(interval, endMillis - startMillis), 0) : interval;
            PayloadReader.require(time < endMillis, "a beat lies after the message's end");
            OptionalLong rr = link == BeatPredictor.NO_RR ? OptionalLong.empty() : OptionalLong.of(interval);
            beats.add(new FeedMessage.FeedBeat(time, beatClass, rr, link == BeatPredictor.NN));
        }
        return List.copyOf(beats);
    }

    /** Beats are at least 149 ms apart. */
    private static int mostIn(long spanMillis) {
        return (int) (spanMillis + 148) / 149;
    }

    /** The first beat lies within its own interval of the start. */
    private static int placesOfFirst(long intervalMillis, long spanMillis) {
        return (int) Math.min(intervalMillis + 1, spanMillis);
    }
}
