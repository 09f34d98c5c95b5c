package dev.beatwire.center.live;

import dev.beatwire.transport.wire.FeedMessage;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The current heart rate, or why there is none. */
record HeartRate(@Nullable Long bpm, @Nullable String absentReason) {
    private static final int AVERAGED_MILLIS = 10_000;
    private static final int PAUSE_MILLIS = 3000;

    /** Over the last ten seconds at most, if the signal is readable and the heart has not paused. */
    static HeartRate of(List<FeedMessage.FeedBeat> beats, List<Stretch> stretches) {
        Stretch latest = stretches.get(stretches.size() - 1);
        if (!latest.readable()) {
            return new HeartRate(null, latest.state());
        }
        long readableSince = stretches.stream()
                .filter(stretch -> !stretch.readable())
                .mapToLong(Stretch::endMs)
                .max()
                .orElse(stretches.get(0).startMs());
        long lastBeat = beats.isEmpty() ? 0 : beats.get(beats.size() - 1).timeMillis();
        if (latest.endMs() - Math.max(lastBeat, readableSince) > PAUSE_MILLIS) {
            return new HeartRate(null, "no_beat");
        }
        long from = Math.max(readableSince, latest.endMs() - AVERAGED_MILLIS);
        OptionalDouble meanRr = beats.stream()
                .filter(beat -> beat.timeMillis() >= from)
                .flatMapToLong(beat -> beat.rrMillis().stream())
                .average();
        return meanRr.isPresent()
                ? new HeartRate(Math.round(60_000 / meanRr.getAsDouble()), null)
                : new HeartRate(null, "too_few_beats");
    }
}
