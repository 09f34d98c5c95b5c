package dev.beatwire.tests.support;

import dev.beatwire.analysis.recording.Findings;
import dev.beatwire.analysis.score.BeatScore;
import dev.beatwire.analysis.score.Tally;
import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.dsp.pipeline.EcgListener;
import dev.beatwire.dsp.pipeline.EcgPipeline;
import dev.beatwire.formats.signal.ArraySignal;
import dev.beatwire.formats.signal.Signal;
import dev.beatwire.hal.patient.Heartbeat;
import dev.beatwire.hal.patient.Patient;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** A simulated ECG in memory, with its true beats. */
public record Bench(int rateHz, int[] microvolts, List<Heartbeat> truth) {
    public static Bench of(Patient patient, int rateHz, double seconds) {
        List<Heartbeat> truth = new ArrayList<>();
        int[] microvolts = new int[(int) (rateHz * seconds)];
        try {
            patient.record(rateHz, truth::add).read(microvolts, 0, microvolts.length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Bench(rateHz, microvolts, truth);
    }

    public Signal signal() {
        return new ArraySignal(rateHz, microvolts);
    }

    /** What {@code analyze} would find in it. */
    public Findings findings() {
        try {
            return Findings.of(signal(), Mains.BOTH);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The last tenth of a second is left out, where a QRS is cut in two. */
    public Tally score(Findings findings) {
        double end = (double) microvolts.length / rateHz - 0.1;
        return BeatScore.of(
                        truth.stream()
                                .filter(beat -> beat.timeSeconds() < end)
                                .map(Heartbeat::toAnnotation)
                                .toList(),
                        findings.beats().stream()
                                .filter(beat -> beat.timeSeconds() < end)
                                .toList())
                .beats();
    }

    public void play(EcgListener listener) {
        EcgPipeline pipeline = new EcgPipeline(rateHz, Mains.BOTH, listener);
        pipeline.accept(microvolts, 0, microvolts.length);
        pipeline.finish();
    }
}
