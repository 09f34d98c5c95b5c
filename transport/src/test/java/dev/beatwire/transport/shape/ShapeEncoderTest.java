package dev.beatwire.transport.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.beatwire.dsp.beat.Beat;
import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.condition.Mains;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShapeEncoderTest {
    private static final int POINT_MILLIS = 4;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    @ParameterizedTest
    @CsvSource({"250, 30", "360, 1", "500, 60", "333, 7"})
    void shouldRebuildWithinTheBoundAtAnyRateAndSpan(int rateHz, int spanSeconds) throws Exception {
        Link link = new Link(MadeEcg.withEctopics(rateHz, 120_000, 1)).sendAll(spanSeconds);
        int[] truth = MadeEcg.withEctopics(250, 120_000, 1).microvolts;
        assertThat(link.rebuilt()).hasSameSizeAs(truth);
        assertThat(errorPercent(truth, link.rebuilt(), 2_000, 118_000)).isLessThan(12);
        assertThat(link.traces()).allMatch(ShapeTrace::exact);
    }

    @Test
    void shouldTakeFewBitsForBeatsThatRepeat() {
        Link link = new Link(MadeEcg.withEctopics(360, 600_000, 1)).sendAll(30);
        assertThat(link.bits() / 600).isLessThan(20);
    }

    @Test
    void shouldSpendMoreForATighterBoundAndReportTheErrorLeft() throws Exception {
        MadeEcg ecg = MadeEcg.withEctopics(250, 60_000, 2);
        Random random = new Random(2);
        for (int millis = 0; millis < 60_000; millis += 100) {
            ecg.wave(millis, 20, 70 * random.nextGaussian());
        }
        Link loose = new Link(ecg, 20, 2000).sendAll(60);
        Link tight = new Link(ecg, 8, 2000).sendAll(60);
        assertThat(tight.bits()).isGreaterThan(2 * loose.bits());
        assertThat(tight.traces().get(0).errorPercent().orElseThrow()).isLessThanOrEqualTo(8);
        assertThat(loose.traces().get(0).errorPercent().orElseThrow())
                .isLessThanOrEqualTo(20)
                .isCloseTo(errorPercent(ecg.microvolts, loose.rebuilt(), 1_000, 59_000), within(2.0));
    }

    @Test
    void shouldShowMostOfASuddenStShiftAtOnceAndAllOfItInTheNextMessage() throws Exception {
        MadeEcg ecg = new MadeEcg(500, 150_000).noise(0, 150_000, 10, 3);
        for (int millis = 400; millis < 150_000; millis += 800) {
            ecg.normalBeat(millis, 1200);
            for (int after = 70; after <= 190 && millis > 100_000; after += 30) {
                ecg.wave(millis + after, 20, -90);
            }
        }
        int[] rebuilt = new Link(ecg).sendAll(30).rebuilt();
        for (int millis = 400; millis < 149_000; millis += 800) {
            int tolerance = millis > 100_000 && millis < 120_000 ? 70 : 25;
            assertThat(stLevel(rebuilt, millis)).isCloseTo(millis > 100_000 ? -150 : 0, within(tolerance));
        }
    }

    @Test
    void shouldDrawFibrillationThatHasNoBeats() throws Exception {
        MadeEcg ecg = new MadeEcg(250, 30_000)
                .add(0, 30_000, millis -> 500 * Math.sin(millis / 35 + 3 * Math.sin(millis / 400)));
        int[] rebuilt = new Link(ecg).sendAll(30).rebuilt();
        assertThat(errorPercent(ecg.microvolts, rebuilt, 1_000, 29_000)).isLessThan(15);
    }

    @Test
    void shouldDrawNoBeatInAPause() throws Exception {
        MadeEcg ecg = new MadeEcg(250, 30_000).noise(0, 30_000, 5, 4);
        for (int millis = 400; millis < 30_000; millis += millis == 12_400 ? 6000 : 800) {
            ecg.normalBeat(millis, 1200);
        }
        int[] pause =
                Arrays.copyOfRange(new Link(ecg).sendAll(30).rebuilt(), 13_000 / POINT_MILLIS, 18_000 / POINT_MILLIS);
        assertThat(Arrays.stream(pause).map(Math::abs).max().orElseThrow()).isLessThan(80);
    }

    @Test
    void shouldReportNoErrorForAFlatLine() throws Exception {
        Link link = new Link(new MadeEcg(500, 10_000).add(0, 10_000, millis -> 300_000)).sendAll(30);
        assertThat(link.rebuilt()).containsOnly(0);
        assertThat(link.traces().get(0).errorPercent()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1, 30", "20, 30", "120, 1", "120, 60", "400, 10"})
    void shouldKeepEveryRunOfMessagesUnderTheCap(int cap, int spanSeconds) throws Exception {
        MadeEcg ecg = MadeEcg.withEctopics(250, 180_000, 5).noise(60_000, 180_000, 800, 5);
        Link link = new Link(ecg, 5, cap).sendAll(spanSeconds);
        for (int first = 0; first < link.sent.size(); first++) {
            long room = (long) cap * ShapeEncoder.BURST_SECONDS;
            for (Link.Sent one : link.sent.subList(first, link.sent.size())) {
                room += cap * spanSeconds + 8 * (ShapeEncoder.HEADER_BYTES - one.body().length);
                assertThat(room).isNotNegative();
            }
        }
        assertThat(link.bits()).isGreaterThan(cap * 100);
        assertThat(link.rebuilt()).hasSameSizeAs(ecg.microvolts);
    }

    @Test
    void shouldFindRoomForATemplateInShortMessagesAtTheCap() throws Exception {
        MadeEcg ecg = new MadeEcg(250, 150_000).noise(0, 150_000, 150, 10);
        for (int millis = 60_400; millis < 150_000; millis += 800) {
            ecg.normalBeat(millis, 1200);
        }
        List<Link.Sent> sent = new Link(ecg).sendAll(1).sent;
        assertThat(Link.rebuild(sent).subList(140, 150)).allMatch(ShapeTrace::exact);
        assertThat(Link.rebuild(sent.subList(120, 130)))
                .as("without the template")
                .anyMatch(trace -> !trace.exact());
    }

    @Test
    void shouldNotDependOnBlockSizes() {
        MadeEcg ecg = MadeEcg.withEctopics(360, 40_000, 6);
        assertThat(new Link(ecg).inBlocksOf(1).sendAll(5).sent)
                .usingRecursiveComparison()
                .isEqualTo(new Link(ecg).inBlocksOf(360).sendAll(5).sent);
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 3_000, 100_000})
    void shouldKeepTimeThroughAGap(int gapMillis) throws Exception {
        int back = 20_000 + gapMillis;
        MadeEcg ecg =
                MadeEcg.withEctopics(500, 150_000, 7).add(back, 150_000, millis -> gapMillis > 1000 ? 200_000 : 0);
        int[] rebuilt = new Link(ecg).losing(20_000, back).sendAll(30).rebuilt();
        int[] truth = MadeEcg.withEctopics(250, 150_000, 7).microvolts;
        assertThat(errorPercent(truth, rebuilt, 1_000, 19_000)).isLessThan(12);
        assertThat(errorPercent(truth, rebuilt, back + 1_000, back + 20_000)).isLessThan(12);
    }

    @Test
    void shouldBeAsTrueAfterAYear() throws Exception {
        long yearSeconds = 366 * 86_400;
        Link link = new Link(MadeEcg.withEctopics(500, 60_000, 8))
                .after(yearSeconds)
                .sendAll(30);
        int lead = (int) (yearSeconds * 250 - link.traces().get(0).firstSample());
        int[] rebuilt = Arrays.copyOfRange(link.rebuilt(), lead, lead + 15_000);
        assertThat(errorPercent(MadeEcg.withEctopics(250, 60_000, 8).microvolts, rebuilt, 1_000, 59_000))
                .isLessThan(12);
    }

    @Test
    void shouldSaturateAndNotWrapAtFullScale() throws Exception {
        MadeEcg ecg = new MadeEcg(250, 60_000);
        Arrays.setAll(ecg.microvolts, i -> i / 19 % 2 == 0 ? Integer.MAX_VALUE : Integer.MIN_VALUE);
        for (int millis = 38; millis < 60_000; millis += 152) {
            ecg.mark(millis, BeatClass.V);
        }
        Link link = new Link(ecg, 1, 100_000).sendAll(60);
        int[] rebuilt = link.rebuilt();
        for (int i = 9 + 19 * 30; i < 14_000; i += 19) {
            assertThat(rebuilt[i] * Integer.signum(ecg.microvolts[i])).isBetween(25_000, 32_767);
        }
        assertThat(link.traces().get(0).errorPercent().orElseThrow()).isGreaterThan(80);
    }

    @Test
    void shouldAllocateNothing() {
        MadeEcg ecg = MadeEcg.withEctopics(500, 122_000, 9).noise(60_000, 122_000, 500, 9);
        // The JVM allocates as it loads and compiles classes, but only we would in every run.
        assertThat(IntStream.range(0, 5).mapToLong(run -> bytesAllocatedOn(ecg)))
                .contains(0L);
    }

    @Test
    void shouldKeepUnderAMegabyte() {
        new ShapeEncoder(500, Mains.BOTH, 10, 100).discard(0);
        long before = allocatedBytes();
        new ShapeEncoder(500, Mains.BOTH, 10, 100).discard(0);
        assertThat(allocatedBytes() - before).isLessThan(1_000_000);
    }

    @ParameterizedTest
    @CsvSource({"249, 10, 100, rate", "250, 0, 100, bound", "250, 101, 100, bound", "250, 10, 0, cap"})
    void shouldRefuseImpossibleSettings(int rateHz, int bound, int cap, String named) {
        assertThatThrownBy(() -> new ShapeEncoder(rateHz, Mains.BOTH, bound, cap))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(named);
    }

    private static long bytesAllocatedOn(MadeEcg ecg) {
        ShapeEncoder encoder = new ShapeEncoder(ecg.rateHz, Mains.BOTH, 10, 100);
        byte[] out = new byte[ShapeEncoder.MAX_BYTES];
        Beat beat = new Beat();
        long before = allocatedBytes();
        encoder.accept(ecg.microvolts, 0, 1000);
        for (int start = 0, next = 0; start < 120_000; start += 30_000) {
            encoder.skip(200);
            encoder.accept(ecg.microvolts, start / 2 + 1200, 14_800);
            for (; ecg.beats.get(next).timeMillis() < start + 30_000; next++) {
                beat.set(
                        ecg.beats.get(next).timeMillis() * 1000,
                        0,
                        ecg.beats.get(next).beatClass(),
                        false);
                encoder.onBeat(beat);
            }
            encoder.encode(start, start + 30_000, false, out);
        }
        encoder.discard(121_000);
        return allocatedBytes() - before;
    }

    private static long allocatedBytes() {
        return THREADS.getCurrentThreadAllocatedBytes();
    }

    private static int stLevel(int[] rebuilt, int peakMillis) {
        return rebuilt[(peakMillis + 130) / POINT_MILLIS] - rebuilt[(peakMillis - 70) / POINT_MILLIS];
    }

    /** At 250 Hz, with each signal less its mean over the second around, as wander is not sent. */
    private static double errorPercent(int[] truth, int[] rebuilt, int fromMillis, int toMillis) {
        int[] error = new int[truth.length];
        Arrays.setAll(error, i -> truth[i] - rebuilt[i]);
        return 100 * Math.sqrt(energy(error, fromMillis, toMillis) / energy(truth, fromMillis, toMillis));
    }

    private static double energy(int[] values, int fromMillis, int toMillis) {
        return IntStream.range(fromMillis / POINT_MILLIS, toMillis / POINT_MILLIS)
                .mapToDouble(
                        i -> values[i] - Arrays.stream(values, i - 125, i + 125).sum() / 250.0)
                .map(value -> value * value)
                .sum();
    }
}
