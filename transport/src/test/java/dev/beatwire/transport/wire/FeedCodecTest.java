package dev.beatwire.transport.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.beatwire.dsp.beat.Beat;
import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.dsp.pipeline.EcgPipeline;
import dev.beatwire.dsp.quality.SignalState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class FeedCodecTest {
    /** The example of docs/wire-format.md. */
    private static final String GOLDEN = "0100" + "0a0b0c0d" + "00" + "00" + "b817" + "0109" + "00" + "d10f00" + "b009"
            + "9f0609" + "0203" + "02c413" + "0406" + "80a0f1c2b134" + "0500";

    private final List<byte[]> payloads = new ArrayList<>();

    @Test
    void shouldWriteTheDocumentedBytes() throws MalformedPayloadException {
        FeedEncoder encoder = encoder(30);
        encoder.onSignalState(0, SignalState.GOOD);
        encoder.onBeat(beat(500, 0, BeatClass.N, false));
        encoder.onBeat(beat(1300, 800, BeatClass.N, true));
        encoder.onBeat(beat(1900, 600, BeatClass.S, false));
        encoder.onSignalState(2_500_000, SignalState.GAP);
        encoder.onSettled(3_000_000);
        encoder.finish();
        assertThat(HexFormat.of().formatHex(payloads.get(0))).isEqualTo(GOLDEN);
        FeedMessage message = FeedDecoder.decode(payloads.get(0));
        assertThat(message.states())
                .containsExactly(
                        new FeedMessage.StateRun(SignalState.GOOD, 0, 2500),
                        new FeedMessage.StateRun(SignalState.GAP, 2500, 3000));
        assertThat(message.startUtcMillis()).hasValue(1_800_000_000_000L);
        assertThat(message.last()).isTrue();
    }

    @Property(seed = "1", tries = 100)
    void shouldCarryEveryBeatInMessagesThatTileTheTime(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 60) int batch) throws MalformedPayloadException {
        payloads.clear();
        Random random = new Random(seed);
        FeedEncoder encoder = encoder(batch);
        List<FeedMessage.FeedBeat> sent = new ArrayList<>();
        long time = 0;
        for (int second = 1; second <= 200; second++) {
            while (time < (second + 1) * 1000L) {
                int rr = 150 + random.nextInt(random.nextInt(20) == 0 ? 20_000 : 900);
                time += rr;
                boolean known = random.nextInt(10) > 0;
                Beat beat = beat(
                        time, known ? rr : 0, BeatClass.values()[random.nextInt(5)], known && random.nextBoolean());
                encoder.onBeat(beat);
                sent.add(new FeedMessage.FeedBeat(
                        time, beat.beatClass(), known ? OptionalLong.of(rr) : OptionalLong.empty(), beat.isNn()));
            }
            encoder.onSettled(second * 1_000_000L);
        }
        encoder.onSettled((time + 1) * 1000);
        encoder.finish();
        List<FeedMessage.FeedBeat> received = new ArrayList<>();
        long covered = 0;
        for (byte[] payload : payloads) {
            FeedMessage message = FeedDecoder.decode(payload);
            assertThat(message.startMillis()).isEqualTo(covered);
            covered = message.endMillis();
            received.addAll(message.beats());
        }
        assertThat(received).isEqualTo(sent);
    }

    @Property(seed = "2", tries = 3000)
    void shouldRefuseADamagedPayloadOrKeepItsBeatsInItsSpan(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] payload = Arrays.copyOf(HexFormat.of().parseHex(GOLDEN), 1 + random.nextInt(45));
        payload[random.nextInt(payload.length)] = (byte) random.nextInt();
        try {
            FeedMessage message = FeedDecoder.decode(payload);
            assertThat(message.beats())
                    .allMatch(beat ->
                            beat.timeMillis() >= message.startMillis() && beat.timeMillis() < message.endMillis());
        } catch (MalformedPayloadException e) {
            assertThat(e).message().isNotBlank();
        }
    }

    @Test
    void shouldSkipAnUnknownSectionAndRefuseAnUnknownVersion() throws MalformedPayloadException {
        assertThat(FeedDecoder.decode(HexFormat.of().parseHex(GOLDEN + "7f02abcd"))
                        .beats())
                .hasSize(3);
        assertThatThrownBy(() -> FeedDecoder.decode(HexFormat.of().parseHex("63" + GOLDEN.substring(2))))
                .hasMessageContaining("version is 99");
    }

    @Test
    void shouldSplitABatchWhenEveryOtherSampleIsLost() throws MalformedPayloadException {
        FeedEncoder encoder = encoder(60);
        EcgPipeline pipeline = new EcgPipeline(500, Mains.BOTH, encoder);
        for (int i = 0; i < 250 * 70; i++) {
            pipeline.accept(new int[1], 0, 1);
            pipeline.gap(1);
        }
        pipeline.finish();
        encoder.finish();
        long lostMillis = 0;
        for (byte[] payload : payloads) {
            lostMillis += FeedDecoder.decode(payload).states().stream()
                    .filter(run -> run.state() == SignalState.GAP)
                    .mapToLong(run -> run.endMillis() - run.startMillis())
                    .sum();
        }
        assertThat(lostMillis).isEqualTo(35_000);
    }

    @Test
    void shouldKeepAPowerWithinASixteenth() {
        for (long power = 0; power < 10_000_000_000L; power += 1 + power / 50) {
            assertThat(Wire.fromPowerByte(Wire.toPowerByte(power))).isCloseTo(power, within(power / 16));
        }
    }

    private FeedEncoder encoder(int batchSeconds) {
        return new FeedEncoder(
                0x0A0B0C0D,
                batchSeconds,
                () -> 1_800_000_000_000L,
                (bytes, length) -> payloads.add(Arrays.copyOf(bytes, length)));
    }

    private static Beat beat(long timeMillis, long rrMillis, BeatClass beatClass, boolean nn) {
        Beat beat = new Beat();
        beat.set(timeMillis * 1000, rrMillis * 1000, beatClass, nn);
        return beat;
    }
}
