package dev.beatwire.transport.wire;

import static dev.beatwire.transport.wire.PayloadReader.LARGEST;
import static dev.beatwire.transport.wire.PayloadReader.named;
import static dev.beatwire.transport.wire.PayloadReader.require;

import dev.beatwire.dsp.quality.SignalState;
import dev.beatwire.transport.wire.FeedMessage.StateRun;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Reads one payload. Any bytes are safe to pass. */
public final class FeedDecoder {
    private static final int LONGEST_URGENT_BYTES = 256;

    private FeedDecoder() {}

    /** Whether it is news of an episode that a recorder has sent ahead of its feed. */
    public static boolean isUrgentNews(byte[] payload) {
        try {
            return payload.length <= LONGEST_URGENT_BYTES && isUrgentNews(decode(payload));
        } catch (MalformedPayloadException | RuntimeException e) {
            return false;
        }
    }

    private static boolean isUrgentNews(FeedMessage message) {
        return !message.isOfTheFeed() && !message.episodes().isEmpty();
    }

    public static FeedMessage decode(byte[] payload) throws MalformedPayloadException {
        require(payload.length <= Wire.MAX_PAYLOAD_BYTES, "it is larger than " + Wire.MAX_PAYLOAD_BYTES + " bytes");
        PayloadReader in = new PayloadReader(payload, 0, payload.length);
        int first = in.u8();
        require(first >> 4 == Wire.VERSION, "its format version is " + (first >> 4) + ", not " + Wire.VERSION);
        int recording = in.u8() << 16 | in.u8() << 8 | in.u8();
        long sequence = in.varint(LARGEST);
        long start = 1000 * in.varint(Wire.LATEST_START_SECONDS);
        long span = 1000 * in.varint(FeedEncoder.LONGEST_BATCH_SECONDS);
        Map<Integer, PayloadReader> sections = sections(in);
        PayloadReader nothing = new PayloadReader(payload, 0, 0);
        PayloadReader ending = sections.get(Wire.END);
        long end = start + span - (ending == null ? 0 : ending.varint(Math.min(999, span)));
        PayloadReader beats = sections.get(Wire.BEATS);
        PayloadReader shape = sections.get(Wire.SHAPE);
        PayloadReader hrv = sections.get(Wire.HRV);
        PayloadReader anchor = sections.get(Wire.ANCHOR);
        PayloadReader strip = sections.get(Wire.STRIP);
        PayloadReader health = sections.get(Wire.HEALTH);
        PayloadReader waves = sections.get(Wire.WAVES);
        return new FeedMessage(
                first & 0xF,
                recording,
                sequence,
                start,
                end,
                shape != null ? FeedLevel.MORPHOLOGY : beats != null ? FeedLevel.RHYTHM : FeedLevel.SPECTRUM,
                beats == null ? List.of() : BeatSection.read(beats.rest(), start, end),
                states(sections.getOrDefault(Wire.STATES, nothing), start, end),
                episodes(sections.getOrDefault(Wire.EPISODES, nothing), start),
                hrv == null ? Optional.empty() : Optional.of(HrvSection.read(hrv)),
                anchor == null ? Optional.empty() : Optional.of(anchor(anchor)),
                Optional.ofNullable(shape).map(PayloadReader::copyOfRest),
                strip == null ? Optional.empty() : Optional.of(StripSection.read(strip)),
                health == null ? Optional.empty() : Optional.of(Health.read(health)),
                waves == null ? List.of() : WaveSection.read(waves),
                ending != null);
    }

    private static Map<Integer, PayloadReader> sections(PayloadReader in) throws MalformedPayloadException {
        Map<Integer, PayloadReader> sections = new HashMap<>();
        for (long present = in.varint(LARGEST); present != 0; present &= present - 1) {
            sections.put(Long.numberOfTrailingZeros(present), Long.bitCount(present) == 1 ? in : in.section());
        }
        return sections;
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

    private static List<FeedMessage.EpisodeNews> episodes(PayloadReader in, long messageStart)
            throws MalformedPayloadException {
        List<FeedMessage.EpisodeNews> episodes = new ArrayList<>();
        while (in.hasMore()) {
            int code = in.u8();
            String kind = named(Wire.KINDS, code & ~Wire.EPISODE_ENDED, "episode kind")
                    .name()
                    .toLowerCase(Locale.ROOT);
            long start = messageStart + Wire.EPISODE_MILLIS * Wire.unzigzag(in.varint(LARGEST));
            require(start >= 0, "an episode starts before the recording");
            Long end = (code & Wire.EPISODE_ENDED) == 0 ? null : start + Wire.EPISODE_MILLIS * in.varint(LARGEST);
            episodes.add(new FeedMessage.EpisodeNews(kind, start, end));
        }
        return List.copyOf(episodes);
    }

    private static FeedMessage.Anchor anchor(PayloadReader in) throws MalformedPayloadException {
        double rateHz = in.varint(20_000_000) / 1000.0;
        require(rateHz >= 50, "the rate is under 50 Hz");
        long utc = in.varint(LARGEST);
        return new FeedMessage.Anchor(rateHz, utc == 0 ? null : utc);
    }
}
