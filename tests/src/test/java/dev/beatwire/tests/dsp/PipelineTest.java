package dev.beatwire.tests.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.beatwire.dsp.beat.Beat;
import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.dsp.hrv.HrvWindow;
import dev.beatwire.dsp.pipeline.EcgListener;
import dev.beatwire.dsp.pipeline.EcgPipeline;
import dev.beatwire.dsp.quality.SignalState;
import dev.beatwire.hal.patient.Heartbeat;
import dev.beatwire.hal.patient.Interference;
import dev.beatwire.hal.patient.Patient;
import dev.beatwire.hal.patient.Rhythm;
import dev.beatwire.hal.patient.SinusRhythm;
import dev.beatwire.tests.support.Bench;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PipelineTest {
    @ParameterizedTest
    @ValueSource(ints = {250, 301, 360, 500})
    void shouldTimeBeatsFinerThanASampleAndKeepEctopicsOutOfNn(int rateHz) {
        Bench bench = Bench.of(new Patient().rhythm(SinusRhythm.resting(72, 0.05)), rateHz, 120.3);
        Log log = new Log();
        bench.play(log);
        assertThat(log.beats).hasSameSizeAs(bench.truth());
        double squares = 0;
        int count = 0;
        for (int i = 10; i < log.beats.size(); i++) {
            Heartbeat beat = bench.truth().get(i);
            Heartbeat previous = bench.truth().get(i - 1);
            boolean normal = beat.origin() == Heartbeat.Origin.SINUS && previous.origin() == Heartbeat.Origin.SINUS;
            assertThat(log.beats.get(i).nn)
                    .as("beat at %s s", beat.timeSeconds())
                    .isEqualTo(normal);
            if (normal) {
                squares += Math.pow(
                        log.beats.get(i).rrMicros / 1e3 - 1000 * (beat.timeSeconds() - previous.timeSeconds()), 2);
                count++;
            }
        }
        System.out.printf("RR error at %d Hz: %.2f ms RMS%n", rateHz, Math.sqrt(squares / count));
        // Whole samples would give 0.8 ms at 500 Hz.
        assertThat(Math.sqrt(squares / count)).isLessThan(0.4);
    }

    @Test
    void shouldKeepTheIntervalOfAMissingBeatOutOfNn() {
        Rhythm dropsOne = (previous, random) ->
                previous.followedBy(Math.abs(previous.timeSeconds() - 20.5) < 0.1 ? 1.6 : 0.8, Heartbeat.Origin.SINUS);
        Log log = new Log();
        Bench.of(new Patient().rhythm(dropsOne), 250, 40).play(log);
        assertThat(log.beats)
                .filteredOn(beat -> beat.rrMicros > 1_500_000)
                .singleElement()
                .matches(beat -> !beat.nn);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 360, 5000})
    void shouldNotDependOnHowSamplesAreCutIntoBlocks(int longestBlock) {
        Bench bench = Bench.of(new Patient().interference(new Interference(800, 200, 60, 90)), 360, 380);
        Log whole = new Log();
        bench.play(whole);
        Log cut = new Log();
        EcgPipeline pipeline = new EcgPipeline(360, Mains.BOTH, cut);
        Random random = new Random(1);
        for (int at = 0; at < bench.microvolts().length; ) {
            int length = Math.min(random.nextInt(longestBlock + 1), bench.microvolts().length - at);
            pipeline.accept(bench.microvolts(), at, length);
            at += length;
        }
        pipeline.finish();
        assertThat(cut.events).hasSizeGreaterThan(800).isEqualTo(whole.events);
    }

    @Test
    void shouldFindTheSameBeatsAtFullScale() {
        Bench bench = Bench.of(new Patient(), 500, 60);
        Log usual = new Log();
        bench.play(usual);
        Arrays.setAll(bench.microvolts(), i -> 300 * bench.microvolts()[i]);
        Log loud = new Log();
        bench.play(loud);
        assertThat(loud.beats).hasSameSizeAs(usual.beats).hasSizeGreaterThan(60);
        for (int i = 0; i < usual.beats.size(); i++) {
            assertThat(loud.beats.get(i).timeMicros).isCloseTo(usual.beats.get(i).timeMicros, within(200L));
        }
    }

    @Test
    void shouldRecoverFromTheWildestInts() {
        Bench bench = Bench.of(new Patient(), 500, 150);
        Random random = new Random(1);
        for (int i = 0; i < 500 * 30; i++) {
            bench.microvolts()[i] =
                    i < 500 * 15 ? random.nextInt() : i / 60 % 2 == 0 ? Integer.MAX_VALUE : Integer.MIN_VALUE;
        }
        Log log = new Log();
        bench.play(log);
        assertThat(log.beats.stream()
                        .filter(beat -> beat.timeMicros > 90_200_000)
                        .count())
                .isEqualTo(bench.truth().stream()
                        .filter(beat -> beat.timeSeconds() > 90.2)
                        .count());
    }

    @Test
    void shouldCountOnAfterAYearAndNeverSpanAGap() {
        long yearSeconds = 366 * 86_400L;
        int[] ecg = Bench.of(new Patient(), 500, 20).microvolts();
        List<Seen> beats = new ArrayList<>();
        EcgPipeline pipeline = new EcgPipeline(500, Mains.BOTH, new EcgListener() {
            @Override
            public void onBeat(Beat beat) {
                beats.add(Seen.of(beat));
            }
        });
        pipeline.accept(ecg, 0, ecg.length);
        pipeline.gap((yearSeconds - 20) * 500);
        int before = beats.size();
        pipeline.accept(ecg, 0, ecg.length);
        pipeline.finish();
        assertThat(beats).hasSize(2 * before);
        for (int i = 0; i < before; i++) {
            assertThat(beats.get(before + i).timeMicros).isEqualTo(beats.get(i).timeMicros + yearSeconds * 1_000_000);
        }
        assertThat(beats.get(before).rrMicros).isZero();
    }

    private record Seen(long timeMicros, long rrMicros, BeatClass beatClass, boolean nn) {
        static Seen of(Beat beat) {
            return new Seen(beat.timeMicros(), beat.rrMicros(), beat.beatClass(), beat.isNn());
        }
    }

    private static final class Log implements EcgListener {
        final List<Seen> beats = new ArrayList<>();
        final List<Object> events = new ArrayList<>();
        long settledMicros;

        @Override
        public void onBeat(Beat beat) {
            assertThat(beat.timeMicros()).isGreaterThanOrEqualTo(settledMicros);
            beats.add(Seen.of(beat));
            events.add(Seen.of(beat));
        }

        @Override
        public void onSignalState(long startMicros, SignalState state) {
            assertThat(startMicros).isGreaterThanOrEqualTo(settledMicros);
            events.add(List.of(startMicros, state));
        }

        @Override
        public void onHrvWindow(HrvWindow window) {
            events.add(List.of(window.sdnnMicros(), window.lfMicros2(), window.hfMicros2()));
        }

        @Override
        public void onSettled(long timeMicros) {
            settledMicros = timeMicros;
            events.add(timeMicros);
        }
    }
}
