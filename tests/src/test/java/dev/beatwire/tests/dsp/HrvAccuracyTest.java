package dev.beatwire.tests.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beatwire.dsp.beat.Beat;
import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.dsp.hrv.HrvWindow;
import dev.beatwire.dsp.pipeline.EcgListener;
import dev.beatwire.dsp.pipeline.EcgPipeline;
import dev.beatwire.formats.recording.Recordings;
import dev.beatwire.formats.signal.Signal;
import dev.beatwire.hal.patient.BeatModel;
import dev.beatwire.hal.patient.Patient;
import dev.beatwire.hal.patient.SinusRhythm;
import dev.beatwire.tests.support.Bench;
import dev.beatwire.tests.support.Needs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HrvAccuracyTest {
    @ParameterizedTest
    @CsvSource({
        "250, 50, POLYLINE",
        "250, 75, HALF_SINE",
        "360, 60, HALF_SINE",
        "437, 90, POLYLINE",
        "500, 120, HALF_SINE"
    })
    void shouldFindTheAnalyticPowerOfTonesInTheRhythm(int rateHz, int bpm, BeatModel model) {
        List<Double> errors = new ArrayList<>();
        Bench.of(new Patient().model(model).rhythm(new SinusRhythm(bpm, 30, 20, 0, 0)), rateHz, 480)
                .play(new EcgListener() {
                    @Override
                    public void onHrvWindow(HrvWindow window) {
                        errors.add(percentOff(window.lfMicros2() / 1e6, 30 * 30 / 2.0));
                        errors.add(percentOff(window.hfMicros2() / 1e6, 20 * 20 / 2.0));
                    }
                });
        System.out.printf("tones at %d Hz, %d bpm: at most %.2f %% off%n", rateHz, bpm, Collections.max(errors));
        assertThat(errors).hasSize(8).allMatch(error -> error < 5);
    }

    @ParameterizedTest
    @CsvSource({"250, 30, 0", "360, 72, 0.04", "500, 200, 0"})
    void shouldAgreeWithDoublePrecisionOnSimulatedPatients(int rateHz, int bpm, double ectopicShare) {
        Comparison comparison = new Comparison();
        Bench.of(new Patient().rhythm(SinusRhythm.resting(bpm, ectopicShare)), rateHz, 900)
                .play(comparison);
        comparison.assertWithinOnePercent(11);
    }

    @ParameterizedTest
    @ValueSource(strings = {"100", "103", "112", "122"})
    void shouldAgreeWithDoublePrecisionOnRealRecords(String record) throws IOException {
        int[] samples = new int[650_000];
        try (Signal signal = Recordings.open(Needs.data("mitdb").resolve(record), "0")) {
            signal.read(samples, 0, samples.length);
        }
        Comparison comparison = new Comparison();
        new Bench(360, samples, List.of()).play(comparison);
        comparison.assertWithinOnePercent(26);
    }

    @Test
    void shouldGiveNoFigureThatTooFewIntervalsBack() {
        List<HrvWindow.Extent> extents = new ArrayList<>();
        EcgPipeline pipeline = new EcgPipeline(250, Mains.BOTH, new EcgListener() {
            @Override
            public void onHrvWindow(HrvWindow window) {
                extents.add(window.extent());
            }
        });
        pipeline.accept(Bench.of(new Patient(), 250, 300).microvolts(), 0, 250 * 300);
        pipeline.leadOff(250 * 180);
        pipeline.finish();
        assertThat(extents).map(Enum::name).containsExactly("COMPLETE", "TIME_DOMAIN", "TIME_DOMAIN", "TOO_FEW_NN");
    }

    private static double percentOff(double value, double reference) {
        return value == reference ? 0 : 100 * Math.abs(value / reference - 1);
    }

    private static final class Comparison implements EcgListener {
        private final List<HrvReference.Nn> intervals = new ArrayList<>();
        private double worstPercent;
        private int windows;

        @Override
        public void onBeat(Beat beat) {
            if (beat.isNn()) {
                intervals.add(new HrvReference.Nn(beat.timeMicros() / 1e6, beat.rrMicros() / 1e3));
            }
        }

        @Override
        public void onHrvWindow(HrvWindow window) {
            assertThat(window.extent()).isEqualTo(HrvWindow.Extent.COMPLETE);
            HrvReference reference = new HrvReference(intervals, window.endMicros() / 1e6);
            note(window.meanNnMicros() / 1e3, reference.mean());
            note(window.sdnnMicros() / 1e3, reference.sdnn());
            note(window.rmssdMicros() / 1e3, reference.rmssd());
            note(window.pnn50Ppm() / 1e4, reference.pnn50());
            note(window.vlfMicros2() / 1e6, reference.power(0.0033, 0.04));
            note(window.lfMicros2() / 1e6, reference.power(0.04, 0.15));
            note(window.hfMicros2() / 1e6, reference.power(0.15, 0.4));
            // Bins with under 1 % of the power are judged against that 1 %.
            double floor = reference.power(0, 0.4) / 100;
            for (int bin = 1; bin < HrvWindow.BINS; bin++) {
                double scale = Math.max(floor, reference.binPower(bin));
                note(scale + window.binMicros2(bin) / 1e6 - reference.binPower(bin), scale);
            }
            windows++;
        }

        private void note(double value, double reference) {
            worstPercent = Math.max(worstPercent, percentOff(value, reference));
        }

        void assertWithinOnePercent(int expectedWindows) {
            System.out.printf("fixed point against double: at most %.3f %% off%n", worstPercent);
            assertThat(windows).isEqualTo(expectedWindows);
            assertThat(worstPercent).isLessThan(1);
        }
    }
}
