package dev.beatwire.transport.shape;

import dev.beatwire.dsp.beat.Beat;
import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.transport.wire.FeedLevel;
import dev.beatwire.transport.wire.FeedMessage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** Drives an encoder as the recorder does, and keeps what it sends. */
final class Link {
    /** A message with its section. */
    @SuppressWarnings("ArrayRecordComponent")
    record Sent(FeedMessage message, byte[] body) {}

    final List<Sent> sent = new ArrayList<>();

    private final MadeEcg ecg;
    private final ShapeEncoder encoder;
    private final Beat beat = new Beat();
    private final byte[] out = new byte[ShapeEncoder.MAX_BYTES];
    private int blockSamples = 100;
    private long offsetMillis;
    private int lostFrom;
    private int lostTo;
    private int fed;
    private int startMillis;

    Link(MadeEcg ecg) {
        this(ecg, ShapeEncoder.DEFAULT_BOUND_PERCENT, ShapeEncoder.DEFAULT_CAP_BITS_PER_SECOND);
    }

    Link(MadeEcg ecg, int boundPercent, int capBitsPerSecond) {
        this.ecg = ecg;
        encoder = new ShapeEncoder(ecg.rateHz, Mains.BOTH, boundPercent, capBitsPerSecond);
    }

    static FeedMessage message(long startMillis, long endMillis, boolean last, List<FeedMessage.FeedBeat> beats) {
        return new FeedMessage(
                0,
                0,
                0,
                startMillis,
                endMillis,
                FeedLevel.MORPHOLOGY,
                beats,
                List.of(),
                List.of(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                List.of(),
                last);
    }

    static List<ShapeTrace> rebuild(List<Sent> received) throws MalformedShapeException {
        ShapeRebuilder rebuilder = new ShapeRebuilder();
        List<ShapeTrace> traces = new ArrayList<>();
        for (Sent one : received) {
            traces.add(rebuilder.add(one.message(), one.body()));
        }
        return traces;
    }

    Link inBlocksOf(int samples) {
        blockSamples = samples;
        return this;
    }

    Link losing(int fromMillis, int toMillis) {
        lostFrom = ecg.sampleAt(fromMillis);
        lostTo = ecg.sampleAt(toMillis);
        return this;
    }

    /** The ECG begins after this long without samples. */
    Link after(long seconds) {
        offsetMillis = seconds * 1000;
        encoder.skip(seconds * ecg.rateHz);
        encoder.discard(offsetMillis);
        return this;
    }

    Link sendAll(int spanSeconds) {
        while (!isDone()) {
            send(spanSeconds);
        }
        return this;
    }

    Link send(int spanSeconds) {
        FeedMessage message = play(spanSeconds);
        int length = encoder.encode(message.startMillis(), message.endMillis(), message.last(), out);
        sent.add(new Sent(message, Arrays.copyOf(out, length)));
        return this;
    }

    Link discard(int spanSeconds) {
        encoder.discard(play(spanSeconds).endMillis());
        return this;
    }

    boolean isDone() {
        return startMillis == ecg.millis();
    }

    int bits() {
        return 8 * sent.stream().mapToInt(one -> one.body().length).sum();
    }

    List<ShapeTrace> traces() throws MalformedShapeException {
        return rebuild(sent);
    }

    /** The whole rebuilt ECG, at 250 Hz. */
    int[] rebuilt() throws MalformedShapeException {
        return traces().stream()
                .flatMapToInt(trace -> Arrays.stream(trace.microvolts()))
                .toArray();
    }

    private FeedMessage play(int spanSeconds) {
        int from = startMillis;
        int to = Math.min(ecg.millis(), from + 1000 * spanSeconds);
        for (int end = ecg.sampleAt(to + 2000L); fed < end; ) {
            boolean lost = fed >= lostFrom && fed < lostTo;
            int length = lost ? 1 : Math.min(blockSamples, (fed < lostFrom ? Math.min(end, lostFrom) : end) - fed);
            if (lost) {
                encoder.skip(length);
            } else {
                encoder.accept(ecg.microvolts, fed, length);
            }
            fed += length;
        }
        List<FeedMessage.FeedBeat> beats = new ArrayList<>();
        for (FeedMessage.FeedBeat made : ecg.beats) {
            int sample = ecg.sampleAt(made.timeMillis());
            if (made.timeMillis() >= from && made.timeMillis() < to && (sample < lostFrom || sample >= lostTo)) {
                long millis = offsetMillis + made.timeMillis();
                beats.add(new FeedMessage.FeedBeat(millis, made.beatClass(), OptionalLong.empty(), false));
                beat.set(millis * 1000, 0, made.beatClass(), false);
                encoder.onBeat(beat);
            }
        }
        startMillis = to;
        return message(offsetMillis + from, offsetMillis + to, isDone(), beats);
    }
}
