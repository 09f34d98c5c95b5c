package dev.beatwire.dsp.rhythm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.beatwire.dsp.beat.Beat;
import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.quality.SignalState;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RhythmAnalyserTest {
    private final List<String> heard = new ArrayList<>();
    private final Beat beat = new Beat();
    private Limits limits = Limits.DEFAULT;
    private RhythmAnalyser analyser;
    private long nowMillis;

    /** A capital is a beat after 800 ms, a small letter one after 400 ms. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            NNvNNNNvN        | ''
            NNvvNN           | V_COUPLET 1.2-1.6
            NNvvvvNN         | V_RUN 1.2-2.4
            NNvNvNvNNN       | BIGEMINY 1.2-3.6
            NNvNNvNNvNNN     | TRIGEMINY 1.2-5.2
            NNNNNssNN        | ''
            NNNNNsssnnnNN    | SVT 3.6-5.6
            NNNNNSSSSNN      | ''
            NNvv             | V_COUPLET 1.2-1.6
            """)
    void shouldNameEachPattern(String beats, String episode) {
        start();
        beats.chars()
                .forEach(letter -> beat(
                        Character.isUpperCase(letter) ? 800 : 400,
                        BeatClass.valueOf(Character.toString(letter).toUpperCase(Locale.ROOT))));
        analyser.finish(nowMillis * 1000);
        assertThat(String.join(", ", ended())).isEqualTo(episode);
    }

    @Test
    void shouldAnnounceAsystoleWhileItLasts() {
        start();
        steady(3, 1000);
        analyser.passTime(4_000_000);
        assertThat(heard).isEmpty();
        analyser.passTime(5_000_000);
        assertThat(heard).containsExactly("start PAUSE 2.0");
        beat(12_000, BeatClass.N);
        assertThat(ended()).containsExactly("PAUSE 2.0-14.0");
    }

    @ParameterizedTest
    @CsvSource({"NOISY, NOISE 3.0-13.0", "FLAT, LEAD_OFF 3.0-13.0", "LEAD_OFF, LEAD_OFF 3.0-13.0", "GAP, GAP 3.0-13.0"})
    void shouldRaiseNoRhythmEpisodeWhereBeatsCannotBeSeen(SignalState state, String episode) {
        start();
        steady(3, 1000);
        analyser.enter(3_000_000, state);
        nowMillis = 3000;
        IntStream.range(0, 12).forEach(i -> beat(300, BeatClass.V));
        analyser.passTime(12_000_000);
        analyser.enter(13_000_000, SignalState.GOOD);
        analyser.finish(14_000_000);
        assertThat(ended()).containsExactly(episode);
    }

    @Test
    void shouldDateFibrillationFromWhenItWasFirstSuspected() {
        start();
        analyser.enter(5_000_000, SignalState.NOISY);
        analyser.passTime(6_000_000);
        analyser.enter(7_000_000, SignalState.FIBRILLATION);
        analyser.finish(20_000_000);
        assertThat(ended()).containsExactly("VF 5.0-20.0");
    }

    @Test
    void shouldHoldRatesToTheGivenLimits() {
        for (int brady : new int[] {50, 35}) {
            limits = new Limits(Map.of(Limit.BRADY_BPM, brady));
            start();
            steady(21, 1500);
            steady(60, 500);
            analyser.finish(nowMillis * 1000);
        }
        assertThat(ended()).containsExactly("BRADY 0.0-30.5", "TACHY 31.0-60.0", "TACHY 31.0-60.0");
        assertThatThrownBy(() -> new Limits(Map.of(Limit.PAUSE_MS, 5)))
                .hasMessage("pause_ms must be from 1000 to 60000");
    }

    @Test
    void shouldFindFibrillationBetweenSteadyRhythms() {
        start();
        steady(101, 800);
        Random random = new Random(1);
        while (nowMillis < 200_000) {
            beat(500 + random.nextInt(500), BeatClass.N);
        }
        steady(100, 800);
        analyser.finish(nowMillis * 1000);
        String[] words = ended().get(0).split("[ -]");
        assertThat(ended()).singleElement().asString().startsWith("AF");
        assertThat(Double.parseDouble(words[1])).isCloseTo(80, within(8.0));
        assertThat(Double.parseDouble(words[2])).isCloseTo(200, within(8.0));
    }

    @ParameterizedTest
    @CsvSource({"-150, 60, 1", "150, 60, 1", "150, 20, 0", "80, 60, 0"})
    void shouldRaiseAnStShiftThatIsDeepAndLongEnough(int microvolts, int seconds, int episodes) {
        StShift shift = new StShift(limits, new Log());
        for (int second = 0; second < 300; second++) {
            shift.add(second * 1_000_000L, 120 + (second >= 100 && second < 100 + seconds ? microvolts : 0));
        }
        shift.finish();
        assertThat(ended()).hasSize(episodes).allMatch(episode -> episode.equals("ST_SHIFT 99.0-159.0"));
    }

    private void start() {
        analyser = new RhythmAnalyser(limits, new Log());
        nowMillis = -1;
    }

    private void steady(int beats, int rrMillis) {
        IntStream.range(0, beats).forEach(i -> beat(rrMillis, BeatClass.N));
    }

    /** The first beat is at time 0. */
    private void beat(int rrMillis, BeatClass beatClass) {
        long rr = nowMillis < 0 ? 0 : rrMillis;
        nowMillis = Math.max(0, nowMillis) + rr;
        beat.set(nowMillis * 1000, rr * 1000, beatClass, false);
        analyser.add(beat, null);
    }

    private List<String> ended() {
        return heard.stream().filter(line -> !line.startsWith("start")).toList();
    }

    private final class Log implements EpisodeListener {
        @Override
        public void onEpisodeStart(EpisodeKind kind, long startMicros) {
            heard.add("start " + kind + " " + startMicros / 1e6);
        }

        @Override
        public void onEpisodeEnd(EpisodeKind kind, long startMicros, long endMicros) {
            assertThat(heard).contains("start " + kind + " " + startMicros / 1e6);
            heard.add(kind + " " + startMicros / 1e6 + "-" + endMicros / 1e6);
        }
    }
}
