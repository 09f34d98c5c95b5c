package dev.beatwire.tests.endtoend;

import dev.beatwire.center.ingest.FeedStore;
import dev.beatwire.center.patient.Parts;
import dev.beatwire.center.patient.Recorders;
import dev.beatwire.center.store.Database;
import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.dsp.quality.SignalState;
import dev.beatwire.formats.signal.Signal;
import dev.beatwire.hal.patient.Heartbeat;
import dev.beatwire.hal.patient.Patient;
import dev.beatwire.hal.patient.Scenario;
import dev.beatwire.tests.support.Feed;
import dev.beatwire.transport.shape.ShapeEncoder;
import dev.beatwire.transport.wire.FeedEncoder;
import dev.beatwire.transport.wire.FeedLevel;
import dev.beatwire.transport.wire.PayloadSink;
import dev.beatwire.transport.wire.RequestedStrips;
import dev.beatwire.transport.wire.StripReason;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;

/** A patient whose recorder has fed an exercise test: the load from 120 to 240 s, and 200 s of recovery. */
final class FedExercise {
    private static final int RATE_HZ = 250;
    private static final int SECONDS = 600;
    private static final Patient HEART = Scenario.EXERCISE.patient(0).seconds(SECONDS);

    final long patient;
    private final long startMs;
    private final String recorder;
    private final FeedStore store;
    private final int[] microvolts = new int[SECONDS * RATE_HZ];
    private final RequestedStrips answers =
            new RequestedStrips(0, (priority, payload, length) -> ingest(Arrays.copyOf(payload, length)));
    private final List<Heartbeat> truth = new ArrayList<>();
    private long sequence = 1_000_000;

    FedExercise(UploadSite site) throws IOException {
        patient = site.newPatient();
        recorder = "r" + patient;
        store = new FeedStore(site.database, false);
        site.database.change(sql -> Recorders.admit(sql, recorder, () -> patient));
        feed().deliver(store, recorder, System.currentTimeMillis());
        startMs = site.database.read(sql -> Parts.of(sql, patient)).get(0).startUtcMs();
        try (Signal ecg = HEART.record(RATE_HZ, truth::add)) {
            for (int held = 0; held < microvolts.length; ) {
                held += ecg.read(microvolts, held, microvolts.length - held);
            }
        }
    }

    /** It has no beats, which a study must not need. It tells of lead-off from 540 to 560 s, which the samples do not show. */
    private static Feed feed() {
        List<byte[]> payloads = new ArrayList<>();
        FeedEncoder encoder = encoder((priority, payload, length) -> payloads.add(Arrays.copyOf(payload, length)));
        encoder.configure(FeedLevel.RHYTHM, FeedEncoder.LONGEST_BATCH_SECONDS);
        Map<Integer, SignalState> changes =
                Map.of(0, SignalState.GOOD, 540, SignalState.LEAD_OFF, 560, SignalState.GOOD);
        for (int second = 0; second <= SECONDS; second++) {
            if (changes.containsKey(second)) {
                encoder.onSignalState(1_000_000L * second, changes.get(second));
            }
            encoder.onSettled(1_000_000L * second);
        }
        encoder.finish();
        return new Feed(payloads);
    }

    /** As an order names it. */
    String span(int fromSeconds, int toSeconds) {
        return "{'from_ms': %d, 'to_ms': %d}".formatted(startMs + 1000L * fromSeconds, startMs + 1000L * toSeconds);
    }

    int trueBeats(int fromSeconds, int toSeconds) {
        return (int) truth.stream()
                .filter(beat -> beat.timeSeconds() >= fromSeconds && beat.timeSeconds() < toSeconds)
                .count();
    }

    void fetch(int fromSeconds, int toSeconds) {
        inPieces(fromSeconds, toSeconds, (piece, first) -> answers.send(0, RATE_HZ, first, piece, piece.length));
    }

    /** Stores the strip that a recorder sends for a press of its button. */
    void press(int seconds) {
        FeedEncoder encoder = encoder((priority, payload, length) -> {
            byte[] whole = Arrays.copyOf(payload, length);
            ingest(Feed.retimed(whole, 0, sequence++, Feed.decode(whole).startMillis() / 1000));
        });
        inPieces(
                seconds - 20,
                seconds + 6,
                (piece, first) -> encoder.sendStrip(StripReason.BUTTON, RATE_HZ, first, piece, piece.length));
    }

    /** As earlier releases stored a press: an episode for each message of its strip. */
    void pressInPieces(Database database, int seconds) {
        inPieces(
                seconds - 20,
                seconds + 6,
                (piece, first) -> database.change(sql -> sql.update(
                        "INSERT INTO episode (recording_id, kind, start_ms, end_ms) SELECT id, 'button', ?, ? FROM recording WHERE recorder_id = ?",
                        1000L * first / RATE_HZ,
                        1000L * (first + piece.length) / RATE_HZ,
                        recorder)));
    }

    private static FeedEncoder encoder(PayloadSink sink) {
        return new FeedEncoder(0, RATE_HZ, () -> 0, new ShapeEncoder(RATE_HZ, Mains.BOTH, 12, 120), sink);
    }

    private void inPieces(int fromSeconds, int toSeconds, ObjIntConsumer<int[]> send) {
        for (int first = fromSeconds * RATE_HZ; first < toSeconds * RATE_HZ; first += FeedEncoder.MOST_STRIP_SAMPLES) {
            int end = Math.min(toSeconds * RATE_HZ, first + FeedEncoder.MOST_STRIP_SAMPLES);
            send.accept(Arrays.copyOfRange(microvolts, first, end), first);
        }
    }

    private void ingest(byte[] payload) {
        new Feed(List.of(payload)).deliver(store, recorder, System.currentTimeMillis());
    }
}
