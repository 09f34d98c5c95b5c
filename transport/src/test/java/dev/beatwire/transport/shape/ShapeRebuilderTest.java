package dev.beatwire.transport.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.transport.wire.FeedMessage;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShapeRebuilderTest {
    private static final String GOLDEN_FIRST =
            "002f8b68b679cf38f871b02e6a664b84eb484296908ff644de28a61e2ad563fc5a7c67d76354f01e76c16fb18515ced1ea40c295";
    private static final String GOLDEN_SECOND = "abd8ce6b7e88ecf2e4c35c8b27874e2502c1e944de4c9c";

    @Test
    void shouldDrawTheGoldenSectionsBitForBit() throws Exception {
        List<FeedMessage.FeedBeat> beats = new MadeEcg(250, 0)
                .mark(401, BeatClass.N)
                .mark(1202, BeatClass.N)
                .mark(1703, BeatClass.V)
                .mark(2900, BeatClass.N)
                .mark(3690, BeatClass.S)
                .mark(4500, BeatClass.N)
                .beats;
        List<ShapeTrace> traces = Link.rebuild(List.of(
                new Link.Sent(
                        Link.message(0, 3000, false, beats.subList(0, 4)),
                        HexFormat.of().parseHex(GOLDEN_FIRST)),
                new Link.Sent(
                        Link.message(3000, 5002, true, beats.subList(4, 6)),
                        HexFormat.of().parseHex(GOLDEN_SECOND))));
        assertThat(traces).extracting(ShapeTrace::firstSample).containsExactly(0L, 670L);
        assertThat(traces)
                .extracting(trace -> trace.errorPercent().orElseThrow())
                .containsExactly(7.0, 8.0);
        assertThat(Arrays.copyOfRange(traces.get(0).microvolts(), 96, 106))
                .containsExactly(320, 551, 778, 1019, 1091, 1142, 943, 678, 418, 161);
        assertThat(traces)
                .extracting(trace -> Arrays.hashCode(trace.microvolts()))
                .containsExactly(902978777, 1107616893);
    }

    @Test
    void shouldMarkWhatNeedsALostTemplateAndDrawGenericBeats() throws Exception {
        Link link = new Link(MadeEcg.withEctopics(250, 60_000, 1)).sendAll(30);
        Link.Sent second = link.sent.get(1);
        ShapeTrace trace = Link.rebuild(List.of(second)).get(0);
        assertThat(trace.exact()).isFalse();
        assertThat(trace.errorPercent()).isEmpty();
        int peak = (int) (second.message().beats().get(0).timeMillis() / 4 - trace.firstSample());
        assertThat(trace.microvolts()[peak]).isCloseTo(1000, within(150));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 30, 45, 60})
    void shouldBeExactWithinFiveMinutesOfJoining(int spanSeconds) throws Exception {
        List<Link.Sent> sent = new Link(MadeEcg.withEctopics(250, 720_000, 2)).sendAll(spanSeconds).sent;
        int joined = 1 + 60 / spanSeconds;
        List<ShapeTrace> traces = Link.rebuild(sent.subList(joined, sent.size()));
        assertThat(traces.subList(300 / spanSeconds, traces.size()))
                .isNotEmpty()
                .allMatch(ShapeTrace::exact);
    }

    @Test
    void shouldNeedNothingFromBeforeADiscard() throws Exception {
        Link link = new Link(MadeEcg.withEctopics(250, 90_000, 3))
                .send(10)
                .discard(5)
                .sendAll(10);
        assertThat(Link.rebuild(link.sent.subList(1, link.sent.size()))).allMatch(ShapeTrace::exact);
    }

    @Test
    void shouldDrawGenericBeatsForAnEmptySection() throws Exception {
        FeedMessage message = Link.message(0, 2000, true, new MadeEcg(250, 0).mark(1000, BeatClass.N).beats);
        ShapeTrace trace = new ShapeRebuilder().add(message, new byte[0]);
        assertThat(trace.exact()).isFalse();
        assertThat(trace.microvolts()[250]).isEqualTo(1000);
    }

    @Test
    void shouldRefuseBytesAfterTheEnd() {
        Link.Sent sent =
                new Link(MadeEcg.withEctopics(250, 10_000, 4)).sendAll(10).sent.get(0);
        assertThatThrownBy(() ->
                        ShapeRebuilder.check(sent.message(), Arrays.copyOf(sent.body(), sent.body().length + 9)))
                .isInstanceOf(MalformedShapeException.class)
                .hasMessageContaining("end");
    }

    @ParameterizedTest
    @CsvSource({
        "-1000, 0, 0",
        "2000, 1000, 0",
        "0, 61000, 0",
        "0, 9223372036854775807, 0",
        "1000, 2000, 999",
        "0, 1000, 1000"
    })
    void shouldRefuseAnImpossibleMessage(long startMillis, long endMillis, int beatMillis) {
        FeedMessage message =
                Link.message(startMillis, endMillis, true, new MadeEcg(250, 0).mark(beatMillis, BeatClass.N).beats);
        assertThatThrownBy(() -> ShapeRebuilder.check(message, new byte[0]))
                .isInstanceOf(MalformedShapeException.class);
    }
}
