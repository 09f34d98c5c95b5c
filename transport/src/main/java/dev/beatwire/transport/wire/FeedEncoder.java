package dev.beatwire.transport.wire;

import dev.beatwire.dsp.beat.Beat;
import dev.beatwire.dsp.hrv.HrvWindow;
import dev.beatwire.dsp.pipeline.EcgListener;
import dev.beatwire.dsp.quality.SignalState;
import dev.beatwire.dsp.rhythm.EpisodeKind;
import dev.beatwire.dsp.variability.ExpressTier;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns one recording's pipeline events into messages. Those of the feed tile its time; urgent episodes and strips go
 * beside them. It runs on the pipeline's thread and allocates nothing after construction.
 */
public final class FeedEncoder implements EcgListener {
    public static final int LONGEST_BATCH_SECONDS = 60;
    public static final int MOST_STRIP_SAMPLES = StripSection.MOST_SAMPLES;

    private static final long ANCHOR_EVERY_SECONDS = 300;
    /** Beyond any number that the recording itself can have used. */
    private static final long CLOSING_SEQUENCE = 1L << 40;

    private final MessageWriter writer;
    private final long sourceRateMillihertz;
    private final LongSupplier utcOfFirstSample;
    private final ShapeSource shape;
    private final Timeline timeline = new Timeline();
    private final BeatSection beats = new BeatSection();
    private final ExpressTier waves = new ExpressTier();
    private final StripSection strips = new StripSection();
    private final byte[] shapeBytes = new byte[Wire.MAX_PAYLOAD_BYTES];

    private final AtomicReference<byte @Nullable []> health = new AtomicReference<>();

    private FeedLevel level = FeedLevel.MORPHOLOGY;
    private int batchSeconds = 30;
    private long startSeconds;
    private long settledMillis;
    private long nextAnchorSeconds;

    /**
     * Starts a recording.
     *
     * @param recording tells it from the recorder's other recordings
     * @param utcOfFirstSample in milliseconds since 1970, by the wall clock as it stands at each call; 0 if unknown
     */
    public FeedEncoder(
            int recording, double sourceRateHz, LongSupplier utcOfFirstSample, ShapeSource shape, PayloadSink sink) {
        writer = new MessageWriter(recording, 0, sink);
        sourceRateMillihertz = Math.round(1000 * sourceRateHz);
        this.utcOfFirstSample = utcOfFirstSample;
        this.shape = shape;
    }

    /** Ends a recording that was cut off after the given message, with a gap for the time until the recorder was back. */
    public static void closeCutOff(FeedMessage lastKept, long gapMillis, PayloadSink sink) {
        MessageWriter writer = new MessageWriter(lastKept.recording(), CLOSING_SEQUENCE, sink);
        Timeline timeline = new Timeline();
        long start = lastKept.endMillis();
        timeline.addState(start * 1000, SignalState.GAP);
        timeline.addEnd(EpisodeKind.GAP, start * 1000, (start + Math.max(1000, gapMillis)) * 1000);
        timeline.writeStates(writer, start, start + 1000);
        timeline.writeEpisodes(writer, start);
        Wire.putVarint(writer.section(Wire.END), 0);
        writer.send(Priority.FEED, start / 1000, 1);
    }

    /** Episodes that cannot wait for the batch. */
    public static boolean isUrgent(EpisodeKind kind) {
        return kind == EpisodeKind.VF || kind == EpisodeKind.PAUSE || kind == EpisodeKind.V_RUN;
    }

    /** Both hold from the message that is being gathered. */
    public void configure(FeedLevel level, int batchSeconds) {
        if (batchSeconds < 1 || batchSeconds > LONGEST_BATCH_SECONDS) {
            throw new IllegalArgumentException("a batch lasts 1 to 60 s, not " + batchSeconds);
        }
        this.level = level;
        this.batchSeconds = batchSeconds;
    }

    /** Goes with the next message of the feed. Any thread may call this. */
    public void report(Health now) {
        health.set(now.toBytes());
    }

    @Override
    public void onBeat(Beat beat) {
        beats.add(beat);
        waves.add(beat);
    }

    @Override
    public void onSignalState(long startMicros, SignalState state) {
        timeline.addState(startMicros, state);
    }

    @Override
    public void onEpisodeStart(EpisodeKind kind, long startMicros) {
        timeline.addStart(kind, startMicros);
        if (isUrgent(kind)) {
            timeline.writeEpisodes(writer, startSeconds * 1000);
            dateUrgentMessage();
            writer.send(Priority.URGENT, startSeconds, 0);
        }
    }

    @Override
    public void onEpisodeEnd(EpisodeKind kind, long startMicros, long endMicros) {
        timeline.addEnd(kind, startMicros, endMicros);
    }

    /** A window ends the batch, so that it needs no time of its own. Overlapping ones go only at the live pace. */
    @Override
    public void onHrvWindow(HrvWindow window) {
        if (batchSeconds == 1 || window.endMicros() % (HrvWindow.SECONDS * 1_000_000L) == 0) {
            send(window.endMicros() / 1000, window, false);
        }
    }

    @Override
    public void onSettled(long timeMicros) {
        settledMillis = (timeMicros + 999) / 1000;
        // Without beats a message is nearly all header, so the spectrum level waits twice as long.
        int seconds = level == FeedLevel.SPECTRUM && batchSeconds > 1
                ? Math.min(LONGEST_BATCH_SECONDS, 2 * batchSeconds)
                : batchSeconds;

        if (settledMillis % 1000 == 0
                && (settledMillis / 1000 - startSeconds >= seconds || timeline.isFull(settledMillis))) {
            send(settledMillis, null, false);
        }
    }

    /** Sends the rest and marks the end of the recording. Call it after the pipeline's own {@code finish}. */
    public void finish() {
        send(settledMillis, null, true);
    }

    /** Sends up to {@link #MOST_STRIP_SAMPLES}  real samples. */
    public void sendStrip(StripReason reason, int rateHz, long firstSample, int[] microvolts, int count) {
        if (reason == StripReason.BUTTON) {
            dateUrgentMessage();
        }
        strips.write(writer.section(Wire.STRIP), reason, rateHz, firstSample, microvolts, count);
        writer.send(reason == StripReason.BUTTON ? Priority.URGENT : Priority.STRIP, firstSample / rateHz, 0);
    }

    /** After days offline it is the first that a cardiocenter hears of this recording, and must not pass for fresh. */
    private void dateUrgentMessage() {
        long utcMillis = utcOfFirstSample.getAsLong();
        if (utcMillis > 0) {
            writeAnchor(utcMillis);
        }
    }

    private void writeAnchor(long utcMillis) {
        ByteBuffer anchor = writer.section(Wire.ANCHOR);
        Wire.putVarint(anchor, sourceRateMillihertz);
        Wire.putVarint(anchor, utcMillis);
    }

    private void send(long endMillis, @Nullable HrvWindow window, boolean last) {
        // The last two seconds of a recording settle at once, which can overrun a full batch.
        if (endMillis > (startSeconds + LONGEST_BATCH_SECONDS) * 1000) {
            send((startSeconds + LONGEST_BATCH_SECONDS) * 1000, null, false);
        }
        long startMillis = startSeconds * 1000;
        long endSeconds = (endMillis + 999) / 1000;
        timeline.writeStates(writer, startMillis, endMillis);
        timeline.writeEpisodes(writer, startMillis);
        if (window != null) {
            HrvSection.write(window, writer.section(Wire.HRV));
        }
        if (startSeconds >= nextAnchorSeconds) {
            writeAnchor(Math.max(0, utcOfFirstSample.getAsLong()));
            nextAnchorSeconds = startSeconds + ANCHOR_EVERY_SECONDS;
        }
        if (last) {
            Wire.putVarint(writer.section(Wire.END), endSeconds * 1000 - endMillis);
        }
        if (level == FeedLevel.SPECTRUM) {
            beats.drop(endMillis);
        } else {
            beats.write(writer.section(Wire.BEATS), startMillis, endMillis);
        }
        if (level == FeedLevel.MORPHOLOGY) {
            int length = shape.encode(startMillis, endMillis, last, shapeBytes);
            writer.section(Wire.SHAPE).put(shapeBytes, 0, length);
        } else {
            shape.discard(endMillis);
        }
        byte[] report = health.getAndSet(null);
        if (report != null) {
            writer.section(Wire.HEALTH).put(report);
        }
        if (endMillis % (ExpressTier.WINDOW_SECONDS * 1000L) == 0 ? endMillis > startMillis : last) {
            writeWaves(endMillis);
        }
        writer.send(Priority.FEED, startSeconds, endSeconds - startSeconds);
        startSeconds = endSeconds;
    }

    private void writeWaves(long endMillis) {
        waves.closeUntil(endMillis * 1000);
        if (level == FeedLevel.MORPHOLOGY && !WaveSection.isEmpty(waves)) {
            WaveSection.write(waves, writer.section(Wire.WAVES));
        }
    }
}
