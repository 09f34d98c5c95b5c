package dev.beatwire.transport.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beatwire.transport.wire.FeedMessage;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class ShapePropertiesTest {
    private static final List<Link.Sent> DRIFTING = drifting();

    @Property(tries = 200, seed = "1")
    void shouldReadTheNumbersThatWereWritten(@ForAll List<@IntRange(min = 1, max = 32_767) Integer> sizes) {
        RangeWriter writer = new RangeWriter(ShapeEncoder.MAX_BYTES);
        writer.restart();
        sizes.forEach(size -> writer.size(Contexts.RISE, size));
        byte[] bytes = new byte[writer.finish()];
        writer.copyTo(bytes);
        RangeReader reader = new RangeReader(bytes);
        assertThat(sizes.stream().map(size -> reader.size(Contexts.RISE, 0))).isEqualTo(sizes);
        assertThat(reader.isAtEnd()).isTrue();
    }

    @Property(tries = 25, seed = "2")
    void shouldTileTimeExactlyForAnySpans(
            @ForAll @IntRange(min = 250, max = 500) int rateHz,
            @ForAll @IntRange(min = 10, max = 90_000) int millis,
            @ForAll @IntRange(min = 1, max = 100) int boundPercent,
            @ForAll long seed)
            throws Exception {
        MadeEcg ecg = MadeEcg.withEctopics(rateHz, millis, seed).noise(millis / 2, millis, 200, seed);
        Link link = new Link(ecg, boundPercent, 500);
        Random random = new Random(seed);
        while (!link.isDone()) {
            link.send(random.nextInt(random.nextBoolean() ? 3 : 61));
        }
        long next = 0;
        for (ShapeTrace trace : link.traces()) {
            assertThat(trace.exact()).isTrue();
            assertThat(trace.firstSample()).isEqualTo(next);
            next += trace.microvolts().length;
        }
        assertThat(next).isEqualTo((ecg.millis() + 3) / 4);
    }

    @Property(tries = 60, seed = "3")
    void shouldCallExactOnlyWhatNoLossHasChanged(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 50) int longestLoss) throws Exception {
        List<ShapeTrace> whole = Link.rebuild(DRIFTING);
        ShapeRebuilder rebuilder = new ShapeRebuilder();
        Random random = new Random(seed);
        for (int i = 0; i < whole.size(); i += 1 + (random.nextInt(4) == 0 ? random.nextInt(longestLoss + 1) : 0)) {
            ShapeTrace trace =
                    rebuilder.add(DRIFTING.get(i).message(), DRIFTING.get(i).body());
            assertThat(trace.firstSample()).isEqualTo(whole.get(i).firstSample());
            assertThat(Arrays.equals(trace.microvolts(), whole.get(i).microvolts()))
                    .isEqualTo(trace.exact());
        }
    }

    @Property(tries = 1000, seed = "4")
    void shouldRefuseOrDrawAnyBytes(@ForAll @Size(max = 200) byte[] body) {
        refusesOrDraws(DRIFTING.get(1).message(), body);
    }

    @Property(tries = 1000, seed = "5")
    void shouldRefuseOrDrawADamagedSection(@ForAll long seed) {
        Random random = new Random(seed);
        Link.Sent sent = DRIFTING.get(random.nextInt(4));
        byte[] body = sent.body().clone();
        body[random.nextInt(body.length)] = (byte) random.nextInt();
        refusesOrDraws(sent.message(), body);
    }

    private static void refusesOrDraws(FeedMessage message, byte[] body) {
        try {
            ShapeTrace trace = new ShapeRebuilder().add(message, body);
            assertThat(trace.microvolts()).hasSize(Span.points(message.startMillis(), message.endMillis(), false));
        } catch (MalformedShapeException refusal) {
            assertThatThrownBy(() -> ShapeRebuilder.check(message, body)).hasMessage(refusal.getMessage());
        }
    }

    /** The ST segment keeps changing, so templates go through all their versions. */
    private static List<Link.Sent> drifting() {
        MadeEcg ecg = MadeEcg.withEctopics(250, 900_000, 1);
        for (FeedMessage.FeedBeat beat : ecg.beats) {
            ecg.wave((int) beat.timeMillis() + 120, 30, 300 * StrictMath.sin(beat.timeMillis() / 20_000.0));
        }
        return new Link(ecg).sendAll(10).sent;
    }
}
