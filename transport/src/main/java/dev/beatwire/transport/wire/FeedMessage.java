package dev.beatwire.transport.wire;

import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.quality.SignalState;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A decoded message. One of the feed holds all that the recorder found from {@code startMillis} up to
 * {@code endMillis}, counted from the recording's first sample; one beside the feed spans no time.
 *
 * @param states runs that tile the message's time
 * @param hrv of the five minutes that end with this message
 * @param shape the body of the shape section, at the morphology level
 * @param waves of the time since the last whole five minutes before its end; in most messages, none
 * @param last whether the recording ends here
 */
public record FeedMessage(
        int lead,
        int recording,
        long sequence,
        long startMillis,
        long endMillis,
        FeedLevel level,
        List<FeedBeat> beats,
        List<StateRun> states,
        List<EpisodeNews> episodes,
        Optional<Hrv> hrv,
        Optional<Anchor> anchor,
        Optional<byte[]> shape,
        Optional<Strip> strip,
        Optional<Health> health,
        List<WaveStatistics> waves,
        boolean last) {

    /** Whether it is one of the messages that tile the recording's time. */
    public boolean isOfTheFeed() {
        return endMillis > startMillis || last;
    }

    /** A beat, with the interval before it where that is known. */
    public record FeedBeat(long timeMillis, BeatClass beatClass, OptionalLong rrMillis, boolean nn) {
        /** A beat that no heart made, for a drawing. */
        public static FeedBeat made(long timeMillis, long rrMillis) {
            return new FeedBeat(timeMillis, BeatClass.N, OptionalLong.of(rrMillis), true);
        }

        /** The class as files and pages write it. */
        public String label() {
            return beatClass.name();
        }
    }

    /** A stretch in one state. */
    public record StateRun(SignalState state, long startMillis, long endMillis) {
        public boolean showsEveryBeat() {
            return state.showsEveryBeat();
        }

        public boolean hasSignal() {
            return state != SignalState.GAP && state != SignalState.LEAD_OFF && state != SignalState.FLAT;
        }

        /** The state as files and pages write it, such as "lead_off". */
        public String label() {
            return state.name().toLowerCase(Locale.ROOT);
        }
    }

    /** That an episode has begun, or with an end, that it is over. Kind and start identify it. */
    public record EpisodeNews(
            String kind, long startMs, @Nullable Long endMs) {}

    /** What places the recording in the world: the rate of its source, and the recorder's idea of when it began. */
    public record Anchor(double rateHz, @Nullable Long firstSampleUtcMs) {}

    /** Recorded samples; {@code Integer.MIN_VALUE} stands for one that was lost. */
    public record Strip(String reason, int rateHz, long firstSample, List<Integer> microvolts) {}

    /** A window's figures, as far as they could be measured. */
    public record Hrv(int nnCount, Optional<TimeDomain> timeDomain, Optional<Spectrum> spectrum) {}

    /** The time-domain figures of a window. */
    public record TimeDomain(double meanNnMs, double sdnnMs, double rmssdMs, double pnn50Pct) {}

    /** Band powers, the power in each bin of 0.01 Hz from 0 Hz up, and the periodic components if there are any. */
    public record Spectrum(
            double vlfMs2,
            double lfMs2,
            double hfMs2,
            List<Double> binsMs2,
            @Nullable Cycle cycle) {}

    /** A period in beats, the power of the periodic mean, and |B_k[0]| / B_0[0] for k = 1 and 2. */
    public record Cycle(int beats, double powerMs2, List<Integer> varianceSwingPct) {}
}
