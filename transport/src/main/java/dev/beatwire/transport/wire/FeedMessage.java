package dev.beatwire.transport.wire;

import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.quality.SignalState;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * A decoded message: all that the recorder found from {@code startMillis} up to {@code endMillis}, counted from the
 * recording's first sample.
 *
 * @param states runs that tile the message's time
 * @param hrv of the five minutes that end with this message
 * @param startUtcMillis what the recorder's wall clock makes of the start
 * @param last whether the recording ends here
 */
public record FeedMessage(
        int lead,
        long recording,
        long sequence,
        long startMillis,
        long endMillis,
        List<FeedBeat> beats,
        List<StateRun> states,
        Optional<Hrv> hrv,
        OptionalLong startUtcMillis,
        boolean last) {

    /** A beat, with the interval before it where that is known. */
    public record FeedBeat(long timeMillis, BeatClass beatClass, OptionalLong rrMillis, boolean nn) {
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

        /** The state as files and pages write it, such as "lead_off". */
        public String label() {
            return state.name().toLowerCase(Locale.ROOT);
        }
    }

    /** A window's figures, as far as they could be measured. */
    public record Hrv(int nnCount, Optional<TimeDomain> timeDomain, Optional<Spectrum> spectrum) {}

    /** The time-domain figures of a window. */
    public record TimeDomain(double meanNnMs, double sdnnMs, double rmssdMs, double pnn50Pct) {}

    /** Band powers, and the power in each bin of 1/300 Hz from 0 Hz up. */
    public record Spectrum(double vlfMs2, double lfMs2, double hfMs2, List<Double> binsMs2) {}
}
