package dev.beatwire.dsp.wave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.beatwire.dsp.fixed.History;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DelineatorTest {
    private static final int RATE_HZ = 500;
    private static final int BEATS = 6;
    /** Corners of a beat: milliseconds from its R peak, then microvolts. */
    private static final int[] P = {-200, 0, -150, 150, -100, 0};

    private static final int[] QRS = {-44, 0, -28, -150, 0, 1200, 28, -300, 44, 0};
    private static final int[] T = {160, 0, 270, 300, 360, 0};

    @Test
    void shouldMeasureEveryWaveOfAPlainBeat() {
        Waves waves = delineate(draw(P, QRS, T), 3);
        assertThat(Measure.values()).allMatch(waves::has);
        assertThat(waves.get(Measure.P_PEAK_MICROS)).isCloseTo(-150_000, within(4_000));
        assertThat(waves.get(Measure.T_PEAK_MICROS)).isCloseTo(270_000, within(6_000));
        assertThat(waves.get(Measure.PR_MICROS)).isCloseTo(156_000, within(12_000));
        assertThat(waves.get(Measure.QRS_MICROS)).isCloseTo(88_000, within(12_000));
        assertThat(waves.get(Measure.QT_MICROS)).isCloseTo(404_000, within(15_000));
        assertThat(waves.get(Measure.P_MICROVOLTS)).isCloseTo(150, within(15));
        assertThat(waves.get(Measure.Q_MICROVOLTS)).isCloseTo(-150, within(5));
        assertThat(waves.get(Measure.R_MICROVOLTS)).isCloseTo(1200, within(5));
        assertThat(waves.get(Measure.S_MICROVOLTS)).isCloseTo(-300, within(5));
        assertThat(waves.get(Measure.T_MICROVOLTS)).isCloseTo(300, within(15));
        assertThat(waves.get(Measure.ST_MICROVOLTS)).isCloseTo(0, within(5));
    }

    @Test
    void shouldCorrectQtByTheCubeRootOfRr() {
        Waves waves = new Delineator(history(draw(P, QRS, T)), RATE_HZ).delineate(markQ8(3), 729, 1000);
        assertThat(waves.get(Measure.QTC_MICROS) * 0.9).isCloseTo(waves.get(Measure.QT_MICROS), within(1.0));
    }

    @Test
    void shouldGiveNoQtcBeforeAnIntervalIsKnown() {
        Waves waves = delineate(draw(P, QRS, T), 0);
        assertThat(waves.has(Measure.QT_MICROS)).isTrue();
        assertThat(waves.has(Measure.QTC_MICROS)).isFalse();
    }

    @Test
    void shouldMeasureStFromABaselineThatDrifts() {
        int[] ecg = draw(P, QRS, T, new int[] {28, 0, 44, -200, 160, -84, 270, 0});
        Arrays.setAll(ecg, i -> ecg[i] + 3000 - i);
        Waves waves = delineate(ecg, 3);
        int pointMillis = waves.get(Measure.QRS_END_MICROS) / 1000 + 60;
        assertThat(waves.get(Measure.ST_MICROVOLTS)).isCloseTo(-200 + pointMillis - 44, within(6));
        assertThat(waves.get(Measure.ST_SLOPE_MICROVOLTS_PER_SECOND)).isCloseTo(1000, within(100));
    }

    @Test
    void shouldLeaveOutWhatIsNotThere() {
        Waves waves = delineate(draw(new int[] {-40, 0, 0, 1000, 40, 0}), 3);
        assertThat(present(waves))
                .containsExactly(
                        Measure.QRS_ONSET_MICROS,
                        Measure.QRS_END_MICROS,
                        Measure.R_MICROVOLTS,
                        Measure.ST_MICROVOLTS,
                        Measure.ST_SLOPE_MICROVOLTS_PER_SECOND,
                        Measure.QRS_MICROS,
                        Measure.R_PEAK_MICROS);
    }

    @Test
    void shouldTimeThePeaksOfTheQrs() {
        Waves waves = delineate(draw(new int[] {-40, 0, -25, -200, 0, 1000, 25, -300, 40, 0}), 3);
        assertThat(waves.get(Measure.Q_PEAK_MICROS)).isBetween(-28_000, -23_000);
        assertThat(waves.get(Measure.R_PEAK_MICROS)).isBetween(-1000, 1000);
        assertThat(waves.get(Measure.S_PEAK_MICROS)).isBetween(23_000, 28_000);
    }

    @Test
    void shouldCallALoneDipQ() {
        Waves waves = delineate(draw(P, new int[] {-40, 0, 0, -900, 40, 0}, T), 3);
        assertThat(waves.get(Measure.Q_MICROVOLTS)).isCloseTo(-900, within(5));
        assertThat(present(waves)).doesNotContain(Measure.R_MICROVOLTS, Measure.S_MICROVOLTS);
    }

    @Test
    void shouldNotTakeALoweredStSegmentForS() {
        Waves waves = delineate(draw(P, new int[] {-40, 0, 0, 1000, 40, -200, 200, -200, 340, 0}), 3);
        assertThat(waves.has(Measure.S_MICROVOLTS)).isFalse();
    }

    @Test
    void shouldGiveAnInvertedLeadTheVerySameTimes() {
        int[] ecg = draw(P, QRS, T);
        Random random = new Random(1);
        Arrays.setAll(ecg, i -> ecg[i] + random.nextInt(40));
        Waves upright = delineate(ecg, 4);
        Waves inverted = delineate(Arrays.stream(ecg).map(value -> -value).toArray(), 4);
        assertThat(present(upright))
                .filteredOn(measure -> measure.name().matches("(?![QRS]_PEAK).*_MICROS"))
                .hasSize(11)
                .allMatch(measure -> inverted.get(measure) == upright.get(measure));
        assertThat(inverted.get(Measure.T_MICROVOLTS)).isEqualTo(-upright.get(Measure.T_MICROVOLTS));
    }

    @Test
    void shouldGiveTheSameTimesAtFullScale() {
        int[] ecg = draw(P, QRS, T);
        Waves plain = delineate(ecg, 4);
        Waves huge = delineate(
                Arrays.stream(ecg)
                        .map(value -> 500 * value - (1 << 19) + 300 * 500)
                        .toArray(),
                4);
        assertThat(huge.get(Measure.QT_MICROS)).isCloseTo(plain.get(Measure.QT_MICROS), within(3_000));
        assertThat(huge.get(Measure.PR_MICROS)).isCloseTo(plain.get(Measure.PR_MICROS), within(3_000));
        assertThat(huge.get(Measure.R_MICROVOLTS)).isCloseTo(600_000, withinPercentage(1));
    }

    @Test
    void shouldKeepTimesInOrderWhateverTheInput() {
        Random random = new Random(2);
        for (int trial = 0; trial < 40; trial++) {
            int rateHz = random.nextInt(250, 501);
            int hold = 1 << random.nextInt(10);
            int[] levels = random.ints(5000, -1, 2).toArray();
            History ecg = history(
                    IntStream.range(0, 5000).map(i -> levels[i / hold] << 19).toArray());
            Delineator delineator = new Delineator(ecg, rateHz);
            for (long markQ8 = 0; markQ8 < 5000 << 8; markQ8 += random.nextInt(20_000)) {
                Waves waves = delineator.delineate(markQ8, random.nextInt(4000), random.nextInt(1300));
                assertThat(Arrays.stream(Measure.values(), 0, 7)
                                .filter(waves::has)
                                .map(waves::get)
                                .toList())
                        .isSorted();
                assertThat(Math.abs(waves.get(Measure.ST_MICROVOLTS))).isLessThan(1 << 23);
            }
        }
    }

    @Test
    void shouldLeaveOutWavesThatTheStretchCutsOff() {
        int[] ecg = draw(P, QRS, T);
        History fromWithinP = history(Arrays.copyOfRange(ecg, RATE_HZ - 80, ecg.length));
        assertThat(present(new Delineator(fromWithinP, RATE_HZ).delineate(80 << 8, 0, 1000)))
                .contains(Measure.QRS_MICROS, Measure.T_END_MICROS)
                .doesNotContain(Measure.P_ONSET_MICROS);
        History toWithinT = history(Arrays.copyOf(ecg, RATE_HZ + 150));
        assertThat(present(new Delineator(toWithinT, RATE_HZ).delineate(markQ8(0), 0, 0)))
                .contains(Measure.P_ONSET_MICROS, Measure.QRS_MICROS)
                .doesNotContain(Measure.T_END_MICROS);
    }

    @Test
    void shouldForgetEarlierBeatsOnRestart() {
        History ecg = history(draw(P, QRS, T));
        Delineator used = new Delineator(ecg, RATE_HZ);
        used.delineate(markQ8(1) + 700, 400, 400);
        used.restart();
        Waves copy = new Waves();
        copy.copyFrom(used.delineate(markQ8(2), 1000, 1000));
        used.delineate(0, 0, 0);
        Waves fresh = new Delineator(ecg, RATE_HZ).delineate(markQ8(2), 1000, 1000);
        assertThat(Measure.values()).allMatch(measure -> copy.has(measure) && copy.get(measure) == fresh.get(measure));
    }

    private static List<Measure> present(Waves waves) {
        return Arrays.stream(Measure.values()).filter(waves::has).toList();
    }

    /** Runs through the beats up to the given one. */
    private static Waves delineate(int[] ecg, int beat) {
        Delineator delineator = new Delineator(history(ecg), RATE_HZ);
        Waves waves = new Waves();
        for (int i = 0; i <= beat; i++) {
            waves = delineator.delineate(markQ8(i), i == 0 ? 0 : 1000, 1000);
        }
        return waves;
    }

    private static long markQ8(int beat) {
        return (beat + 1L) * RATE_HZ << 8;
    }

    private static History history(int[] samples) {
        History history = new History(samples.length);
        Arrays.stream(samples).forEach(history::add);
        return history;
    }

    /** A beat a second, each the sum of the given polylines. */
    private static int[] draw(int[]... polylines) {
        int[] ecg = new int[(BEATS + 1) * RATE_HZ];
        for (int beat = 1; beat <= BEATS; beat++) {
            for (int[] line : polylines) {
                for (int i = 2; i < line.length; i += 2) {
                    for (int millis = line[i - 2]; millis < line[i]; millis += 2) {
                        ecg[beat * RATE_HZ + millis / 2] += line[i - 1]
                                + (line[i + 1] - line[i - 1]) * (millis - line[i - 2]) / (line[i] - line[i - 2]);
                    }
                }
            }
        }
        return ecg;
    }
}
