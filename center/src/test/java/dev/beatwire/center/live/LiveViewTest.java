package dev.beatwire.center.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beatwire.center.feed.HeartRate;
import dev.beatwire.center.feed.Stretch;
import dev.beatwire.center.patient.Part;
import dev.beatwire.center.patient.Parts;
import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.quality.SignalState;
import dev.beatwire.transport.wire.FeedLevel;
import dev.beatwire.transport.wire.FeedMessage;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class LiveViewTest {
    private List<FeedMessage.FeedBeat> beats;

    @Test
    void shouldRedrawABeatAtEachTrueTime() {
        LiveView view = view(message(0, SignalState.GOOD, 1000, 1800, 2600, 3400));
        assertThat(rate(view).bpm()).isEqualTo(75);
        assertThat(sampleAt(view, 1800)).isEqualTo(1000);
        assertThat(sampleAt(view, 200)).isZero();
    }

    @Test
    void shouldDrawNothingWhereTheLinkOrTheSamplesWereLost() {
        LiveView view = view(message(0, SignalState.GOOD, 1000, 1800), message(8000, SignalState.GAP));
        assertThat(view.stretches()).extracting(Stretch::state).containsExactly("good", "link_lost", "gap");
        assertThat(sampleAt(view, 6000)).isNull();
        assertThat(sampleAt(view, 9000)).isNull();
        assertThat(rate(view)).isEqualTo(new HeartRate(null, "gap"));
    }

    @Test
    void shouldShowAPauseAsAFlatLineWithNoRate() {
        LiveView view = view(message(0, SignalState.GOOD, 1000, 1800), message(4000, SignalState.GOOD));
        assertThat(sampleAt(view, 6000)).isZero();
        assertThat(rate(view)).isEqualTo(new HeartRate(null, "no_beat"));
    }

    private static FeedMessage message(long start, SignalState state, long... beatTimes) {
        List<FeedMessage.FeedBeat> beats = Arrays.stream(beatTimes)
                .mapToObj(time -> new FeedMessage.FeedBeat(time, BeatClass.N, OptionalLong.of(800), true))
                .toList();
        List<FeedMessage.StateRun> states = List.of(new FeedMessage.StateRun(state, start, start + 4000));
        return new FeedMessage(
                0,
                1,
                0,
                start,
                start + 4000,
                FeedLevel.RHYTHM,
                beats,
                states,
                List.of(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                List.of(),
                false);
    }

    private LiveView view(FeedMessage... messages) {
        beats = Arrays.stream(messages)
                .flatMap(message -> message.beats().stream())
                .toList();
        return LiveView.of(
                new Part(1, "a", 1, 0, 0, messages[messages.length - 1].endMillis(), 0, Parts.OPEN, true),
                List.of(messages),
                List.of());
    }

    private HeartRate rate(LiveView view) {
        return HeartRate.of(beats, view.stretches());
    }

    private static Integer sampleAt(LiveView view, long millis) {
        return view.ecg().microvolts().get((int)
                ((millis - view.ecg().startMs()) / view.ecg().stepMs()));
    }
}
