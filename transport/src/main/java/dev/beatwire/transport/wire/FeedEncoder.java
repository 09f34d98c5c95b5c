package dev.beatwire.transport.wire;

import dev.beatwire.dsp.beat.Beat;
import dev.beatwire.dsp.fixed.IntegerMath;
import dev.beatwire.dsp.hrv.HrvWindow;
import dev.beatwire.dsp.pipeline.EcgListener;
import dev.beatwire.dsp.quality.SignalState;
import java.nio.ByteBuffer;
import java.util.function.LongSupplier;

/**
 * Turns one recording's pipeline events into messages that tile its time, each of which decodes alone. It runs on the
 * pipeline's thread and allocates nothing after construction.
 */
public final class FeedEncoder implements EcgListener {
    public static final int LONGEST_BATCH_SECONDS = 60;

    private static final int LEAD = 0;
    private static final long ANCHOR_EVERY_MILLIS = 600_000;
    /** A bus that loses every other sample ends a batch early, which bounds both the queue and the message. */
    private static final int MOST_STATES_IN_BATCH = 500;

    private final int recording;
    private final long batchMillis;
    private final LongSupplier utcOfFirstSample;
    private final PayloadSink sink;
    private final ByteBuffer message = ByteBuffer.allocate(Wire.MAX_PAYLOAD_BYTES);
    private final ByteBuffer body = ByteBuffer.allocate(Wire.MAX_PAYLOAD_BYTES);
    private final ByteBuffer hrvBody = ByteBuffer.allocate(256);
    private final PendingEvents beats = new PendingEvents(512);
    private final PendingEvents states = new PendingEvents(4096);

    private long sequence;
    private long startMillis;
    private long settledMillis;
    private long lastBeatMillis;
    private long nextAnchorMillis;
    private int stateAtStart;

    /**
     * Starts a recording.
     *
     * @param recording tells it from the recorder's other recordings
     * @param utcOfFirstSample in milliseconds since 1970, by the wall clock as it stands at each call
     */
    public FeedEncoder(int recording, int batchSeconds, LongSupplier utcOfFirstSample, PayloadSink sink) {
        if (batchSeconds < 1 || batchSeconds > LONGEST_BATCH_SECONDS) {
            throw new IllegalArgumentException("a batch lasts 1 to 60 s, not " + batchSeconds);
        }
        this.recording = recording;
        this.batchMillis = batchSeconds * 1000L;
        this.utcOfFirstSample = utcOfFirstSample;
        this.sink = sink;
        // Loads the code lists now, not on the first beat.
        stateAtStart = Wire.SIGNAL_STATES.indexOf(SignalState.GOOD);
    }

    @Override
    public void onBeat(Beat beat) {
        int flags = (beat.hasRr() ? Wire.HAS_RR : 0) | (beat.isNn() ? Wire.IS_NN : 0);
        beats.add(beat.timeMicros() / 1000, Wire.CLASSES.indexOf(beat.beatClass()) | flags);
    }

    @Override
    public void onSignalState(long startMicros, SignalState state) {
        states.add(startMicros / 1000, Wire.SIGNAL_STATES.indexOf(state));
    }

    /** A window ends the batch, so that it needs no time of its own. */
    @Override
    public void onHrvWindow(HrvWindow window) {
        hrvBody.put((byte) Wire.EXTENTS.indexOf(window.extent()));
        Wire.putVarint(hrvBody, window.nnCount());
        if (window.extent() != HrvWindow.Extent.TOO_FEW_NN) {
            putHrv(window.meanNnMicros(), Wire.HRV_MICROS);
            putHrv(window.sdnnMicros(), Wire.HRV_MICROS);
            putHrv(window.rmssdMicros(), Wire.HRV_MICROS);
            putHrv(window.pnn50Ppm(), Wire.HRV_PPM);
        }
        if (window.extent() == HrvWindow.Extent.COMPLETE) {
            putHrv(window.vlfMicros2(), Wire.HRV_MICROS2);
            putHrv(window.lfMicros2(), Wire.HRV_MICROS2);
            putHrv(window.hfMicros2(), Wire.HRV_MICROS2);
            for (int bin = 0; bin < HrvWindow.BINS; bin++) {
                hrvBody.put(
                        (byte) Wire.toPowerByte(IntegerMath.divideRounded(window.binMicros2(bin), Wire.HRV_MICROS2)));
            }
        }
        send(window.endMicros() / 1000, false);
    }

    @Override
    public void onSettled(long timeMicros) {
        settledMillis = (timeMicros + 999) / 1000;
        if (settledMillis - startMillis >= batchMillis || states.countBefore(settledMillis) > MOST_STATES_IN_BATCH) {
            send(settledMillis, false);
        }
    }

    /** Sends the rest and marks the end of the recording. Call it after the pipeline's own {@code finish}. */
    public void finish() {
        send(settledMillis, true);
    }

    private void putHrv(long value, int unit) {
        Wire.putVarint(hrvBody, IntegerMath.divideRounded(value, unit));
    }

    private void send(long endMillis, boolean last) {
        message.clear().put((byte) Wire.VERSION).put((byte) LEAD).putInt(recording);
        Wire.putVarint(message, sequence++);
        Wire.putVarint(message, startMillis);
        Wire.putVarint(message, endMillis - startMillis);
        putBeats(beats.countBefore(endMillis));
        putStates(states.countBefore(endMillis));
        if (hrvBody.position() > 0) {
            putSection(Wire.HRV, hrvBody);
        }
        if (startMillis >= nextAnchorMillis) {
            Wire.putVarint(body, Math.max(0, utcOfFirstSample.getAsLong() + startMillis));
            putSection(Wire.ANCHOR, body);
            nextAnchorMillis = startMillis + ANCHOR_EVERY_MILLIS;
        }
        if (last) {
            putSection(Wire.END, body);
        }
        startMillis = endMillis;
        sink.accept(message.array(), message.position());
    }

    private void putBeats(int count) {
        if (count == 0) {
            return;
        }
        Wire.putVarint(body, startMillis - lastBeatMillis);
        long previousInterval = 0;
        for (int i = 0; i < count; i++) {
            long interval = beats.time(i) - lastBeatMillis;
            boolean flagged = beats.code(i) != Wire.PLAIN_BEAT;
            Wire.putVarint(body, Wire.zigzag(interval - previousInterval) << 1 | (flagged ? 1 : 0));
            if (flagged) {
                body.put((byte) beats.code(i));
            }
            previousInterval = interval;
            lastBeatMillis = beats.time(i);
        }
        beats.removeFirst(count);
        putSection(Wire.BEATS, body);
    }

    private void putStates(int count) {
        if (Wire.SIGNAL_STATES.get(stateAtStart) != SignalState.GOOD) {
            body.put((byte) stateAtStart).put((byte) 0);
        }
        for (int i = 0; i < count; i++) {
            if (states.code(i) != stateAtStart) {
                stateAtStart = states.code(i);
                body.put((byte) stateAtStart);
                Wire.putVarint(body, states.time(i) - startMillis);
            }
        }
        states.removeFirst(count);
        if (body.position() > 0) {
            putSection(Wire.STATES, body);
        }
    }

    private void putSection(int type, ByteBuffer content) {
        message.put((byte) type);
        Wire.putVarint(message, content.position());
        message.put(content.array(), content.arrayOffset(), content.position());
        content.clear();
    }
}
