package dev.beatwire.transport.wire;

import static dev.beatwire.transport.wire.PayloadReader.LARGEST;
import static dev.beatwire.transport.wire.PayloadReader.named;
import static dev.beatwire.transport.wire.PayloadReader.require;

import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.hrv.HrvWindow;
import dev.beatwire.dsp.quality.SignalState;
import dev.beatwire.transport.wire.FeedMessage.FeedBeat;
import dev.beatwire.transport.wire.FeedMessage.StateRun;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** Reads one payload. Any bytes are safe to pass. */
public final class FeedDecoder {
    private static final int LONGEST_SPAN_MILLIS = 3_600_000;

    private FeedDecoder() {}

    public static FeedMessage decode(byte[] payload) throws MalformedPayloadException {
        require(payload.length <= Wire.MAX_PAYLOAD_BYTES, "it is larger than " + Wire.MAX_PAYLOAD_BYTES + " bytes");
        PayloadReader in = new PayloadReader(payload, 0, payload.length);
        int version = in.u8();
        require(version == Wire.VERSION, "its format version is " + version + ", not " + Wire.VERSION);
        int lead = in.u8();
        long recording = in.u32();
        long sequence = in.varint(LARGEST);
        long start = in.varint(LARGEST);
        long end = start + in.varint(LONGEST_SPAN_MILLIS);
        Map<Integer, PayloadReader> sections = new HashMap<>();
        while (in.hasMore()) {
            require(sections.put(in.u8(), in.section()) == null, "a section comes twice");
        }
        PayloadReader nothing = new PayloadReader(payload, 0, 0);
        PayloadReader hrv = sections.get(Wire.HRV);
        PayloadReader anchor = sections.get(Wire.ANCHOR);
        return new FeedMessage(
                lead,
                recording,
                sequence,
                start,
                end,
                beats(sections.getOrDefault(Wire.BEATS, nothing), start, end),
                states(sections.getOrDefault(Wire.STATES, nothing), start, end),
                hrv == null ? Optional.empty() : Optional.of(hrv(hrv)),
                anchor == null ? OptionalLong.empty() : OptionalLong.of(anchor.varint(LARGEST)),
                sections.containsKey(Wire.END));
    }

    private static List<FeedBeat> beats(PayloadReader in, long start, long end) throws MalformedPayloadException {
        List<FeedBeat> beats = new ArrayList<>();
        long time = in.hasMore() ? start - in.varint(start) : start;
        long interval = 0;
        while (in.hasMore()) {
            long word = in.varint(4 * LARGEST);
            int flags = (word & 1) == 0 ? Wire.PLAIN_BEAT : in.u8();
            boolean hasRr = (flags & Wire.HAS_RR) != 0;
            boolean nn = (flags & Wire.IS_NN) != 0;
            interval += Wire.unzigzag(word >> 1);
            time += interval;
            require(interval >= (hasRr ? 1 : 0) && time >= start && time < end, "a beat is out of its place");
            require(hasRr || !nn, "an unknown interval is marked NN");
            BeatClass beatClass = named(Wire.CLASSES, flags & Wire.CLASS_MASK, "beat class");
            beats.add(new FeedBeat(time, beatClass, hasRr ? OptionalLong.of(interval) : OptionalLong.empty(), nn));
        }
        return List.copyOf(beats);
    }

    private static List<StateRun> states(PayloadReader in, long start, long end) throws MalformedPayloadException {
        List<StateRun> runs = new ArrayList<>();
        SignalState state = SignalState.GOOD;
        long from = start;
        while (in.hasMore()) {
            SignalState next = named(Wire.SIGNAL_STATES, in.u8(), "signal state");
            long change = start + in.varint(end - start);
            require(change >= from, "signal states are out of order");
            runs.add(new StateRun(state, from, change));
            state = next;
            from = change;
        }
        runs.add(new StateRun(state, from, end));
        return runs.stream().filter(run -> run.endMillis() > run.startMillis()).toList();
    }

    private static FeedMessage.Hrv hrv(PayloadReader in) throws MalformedPayloadException {
        HrvWindow.Extent extent = named(Wire.EXTENTS, in.u8(), "HRV extent");
        int nnCount = (int) in.varint(Integer.MAX_VALUE);
        return new FeedMessage.Hrv(
                nnCount,
                extent == HrvWindow.Extent.TOO_FEW_NN ? Optional.empty() : Optional.of(timeDomain(in)),
                extent == HrvWindow.Extent.COMPLETE ? Optional.of(spectrum(in)) : Optional.empty());
    }

    private static FeedMessage.TimeDomain timeDomain(PayloadReader in) throws MalformedPayloadException {
        return new FeedMessage.TimeDomain(
                millis(in.varint(LARGEST)),
                millis(in.varint(LARGEST)),
                millis(in.varint(LARGEST)),
                in.varint(1000) * Wire.HRV_PPM / 1e4);
    }

    private static FeedMessage.Spectrum spectrum(PayloadReader in) throws MalformedPayloadException {
        double vlf = millis2(in.varint(LARGEST));
        double lf = millis2(in.varint(LARGEST));
        double hf = millis2(in.varint(LARGEST));
        List<Double> bins = new ArrayList<>();
        while (in.hasMore()) {
            bins.add(millis2(Wire.fromPowerByte(in.u8())));
        }
        return new FeedMessage.Spectrum(vlf, lf, hf, List.copyOf(bins));
    }

    private static double millis(long units) {
        return units * Wire.HRV_MICROS / 1e3;
    }

    private static double millis2(long units) {
        return units * Wire.HRV_MICROS2 / 1e6;
    }
}
