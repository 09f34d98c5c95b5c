package dev.beatwire.tests.support;

import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.dsp.pipeline.EcgListener;
import dev.beatwire.dsp.pipeline.EcgPipeline;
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

    public void play(EcgListener listener) {
        EcgPipeline pipeline = new EcgPipeline(rateHz, Mains.BOTH, listener);
        pipeline.accept(microvolts, 0, microvolts.length);
        pipeline.finish();
    }
}
