package dev.beatwire.dsp.wave;

import dev.beatwire.analysis.recording.FoundWaves;
import dev.beatwire.hal.patient.BeatModel;
import dev.beatwire.hal.patient.Heartbeat;
import dev.beatwire.hal.patient.Interference;
import dev.beatwire.hal.patient.Patient;
import dev.beatwire.hal.patient.Rhythm;
import dev.beatwire.hal.patient.SinusRhythm;
import dev.beatwire.tests.support.Bench;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A simulated patient with a known ST shift under baseline wander. */
public final class StBench {
    private static final int RATE_HZ = 360;
    private static final int SPAN_SECONDS = 30;
    private static final int SPANS = 3;
    private static final double RAMP_SECONDS = 0.02;

    private StBench() {}

    /** The worst error of a 30 s mean, over shifts of both signs, two depths of wander, and steady and swinging rhythm. */
    public static double worstErrorMicrovolts(BeatModel model, int beatsPerMinute) {
        double worst = 0;
        for (Rhythm rhythm :
                List.of(new SinusRhythm(beatsPerMinute, 0, 0, 0, 0), SinusRhythm.resting(beatsPerMinute, 0))) {
            for (int wanderMicrovolts : new int[] {300, 1000}) {
                Patient patient = new Patient()
                        .model(model)
                        .rhythm(rhythm)
                        .interference(new Interference(wanderMicrovolts, 30, 50, 10));
                Bench bench = Bench.of(patient, RATE_HZ, SPANS * SPAN_SECONDS + 2);
                double natural = naturalLevel(patient, model, beatsPerMinute);
                for (int shift : new int[] {-300, -100, 0, 100, 300}) {
                    double error = worstSpan(shifted(bench, model, shift, 60.0 / beatsPerMinute), natural + shift);
                    worst = Math.abs(error) > Math.abs(worst) ? error : worst;
                }
            }
        }
        return worst;
    }

    /** The model's own level at the true ST point, a few microvolts, read from a record with no interference. */
    private static double naturalLevel(Patient patient, BeatModel model, int beatsPerMinute) {
        Bench clean = Bench.of(patient.interference(Interference.NONE), RATE_HZ, 10);
        double point = qrsEndSeconds(model) + Math.max(0.036, Math.min(0.06, 6.0 / beatsPerMinute));
        return clean.truth().stream()
                .limit(4)
                .mapToInt(beat -> clean.microvolts()[(int) ((beat.timeSeconds() + point) * RATE_HZ)])
                .average()
                .orElseThrow();
    }

    private static double qrsEndSeconds(BeatModel model) {
        return model == BeatModel.HALF_SINE ? 0.049 : 0.064;
    }

    /** The shift comes in with the end of the QRS, and goes out under T. */
    private static int[] shifted(Bench bench, BeatModel model, int shiftMicrovolts, double rrSeconds) {
        double qrsEnd = qrsEndSeconds(model);
        double level = 0.2 * Math.sqrt(rrSeconds);
        double fall = 0.1 * Math.sqrt(rrSeconds);
        int[] ecg = bench.microvolts().clone();
        for (Heartbeat beat : bench.truth()) {
            double start = beat.timeSeconds() + qrsEnd - RAMP_SECONDS;
            double end = start + RAMP_SECONDS + level + fall;
            for (int i = (int) Math.ceil(start * RATE_HZ); i < Math.min(ecg.length, end * RATE_HZ); i++) {
                double seconds = (double) i / RATE_HZ;
                double share = Math.min((seconds - start) / RAMP_SECONDS, (end - seconds) / fall);
                ecg[i] += (int) Math.round(shiftMicrovolts * Math.min(1, share));
            }
        }
        return ecg;
    }

    private static double worstSpan(int[] ecg, double trueMicrovolts) {
        List<FoundWaves> beats = Lead.detected(RATE_HZ, ecg).waves();
        return IntStream.range(0, SPANS)
                .mapToObj(span -> beats.stream()
                                .filter(beat -> (int) (beat.timeSeconds() / SPAN_SECONDS) == span)
                                .flatMapToDouble(beat -> beat.get(Measure.ST_MICROVOLTS).stream())
                                .average()
                                .orElseThrow()
                        - trueMicrovolts)
                .max(Comparator.comparingDouble(Math::abs))
                .orElseThrow();
    }
}
