package dev.beatwire.hal.patient;

import dev.beatwire.formats.signal.Signal;
import java.io.IOException;
import java.util.Random;

/** An ECG that was made elsewhere, under a patient's interference and cut to their length. */
final class GivenHeart implements Signal {
    private final Signal ecg;
    private final Patient patient;
    private final Random noiseRandom;
    private long sample;

    GivenHeart(Patient patient, Signal ecg) {
        this.ecg = ecg;
        this.patient = patient;
        noiseRandom = new Random(patient.seed);
    }

    @Override
    public double rateHz() {
        return ecg.rateHz();
    }

    @Override
    public int read(int[] microvolts, int offset, int length) throws IOException {
        int count = ecg.read(
                microvolts, offset, (int) Math.min(length, Math.ceil(patient.seconds * rateHz()) - (double) sample));
        for (int i = offset; i < offset + count; i++) {
            microvolts[i] += (int) Math.round(patient.interference.microvoltsAt(sample++ / rateHz(), noiseRandom));
        }
        return count;
    }
}
