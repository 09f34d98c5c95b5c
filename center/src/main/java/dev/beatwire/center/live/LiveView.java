package dev.beatwire.center.live;

import dev.beatwire.center.store.FeedStore;
import dev.beatwire.transport.rebuild.GenericEcg;
import dev.beatwire.transport.wire.FeedMessage;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The last five minutes of a recorder's latest recording, as the page draws them. */
public final class LiveView {
    private static final int SPAN_MILLIS = 300_000;

    private LiveView() {}

    record BeatMark(long timeMs, String beatClass, @Nullable Long rrMs, boolean nn) {
        static BeatMark of(FeedMessage.FeedBeat beat) {
            Long rr = beat.rrMillis().isPresent() ? beat.rrMillis().getAsLong() : null;
            return new BeatMark(beat.timeMillis(), beat.label(), rr, beat.nn());
        }
    }

    record Window(long endMs, FeedMessage.@Nullable TimeDomain timeDomain, FeedMessage.@Nullable Spectrum spectrum) {
        static Window of(FeedMessage message) {
            FeedMessage.Hrv hrv = message.hrv().orElseThrow();
            return new Window(
                    message.endMillis(),
                    hrv.timeDomain().orElse(null),
                    hrv.spectrum().orElse(null));
        }
    }

    record View(
            long endMs,
            long batchMs,
            boolean ended,
            HeartRate heartRate,
            List<BeatMark> beats,
            List<Stretch> stretches,
            RedrawnEcg ecg,
            @Nullable Window hrv) {}

    /** A value for the JSON writer, if the recorder has sent any signal. */
    public static Optional<Object> of(FeedStore store, String recorderId) {
        return store.latestRecording(recorderId)
                .flatMap(recording -> of(store.tail(recording, SPAN_MILLIS), store.latestWithHrv(recording)));
    }

    static Optional<View> of(List<FeedMessage> messages, Optional<FeedMessage> withHrv) {
        List<Stretch> stretches = messages.isEmpty() ? List.of() : Stretch.of(messages);
        if (stretches.isEmpty()) {
            return Optional.empty();
        }
        FeedMessage latest = messages.get(messages.size() - 1);
        List<FeedMessage.FeedBeat> beats =
                messages.stream().flatMap(message -> message.beats().stream()).toList();
        // The next beat's P wave may lie before the end of what has come, and must not be drawn as a flat line.
        long drawnEnd = latest.endMillis() - (latest.last() ? 0 : GenericEcg.REACH_MILLIS);
        return Optional.of(new View(
                latest.endMillis(),
                messages.stream()
                        .mapToLong(message -> message.endMillis() - message.startMillis())
                        .max()
                        .orElseThrow(),
                latest.last(),
                HeartRate.of(beats, stretches),
                beats.stream().map(BeatMark::of).toList(),
                stretches,
                RedrawnEcg.of(beats, stretches, drawnEnd),
                withHrv.map(Window::of).orElse(null)));
    }
}
