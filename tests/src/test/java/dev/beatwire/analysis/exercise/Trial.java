package dev.beatwire.analysis.exercise;

import dev.beatwire.analysis.recording.Findings;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.formats.signal.Signal;
import dev.beatwire.hal.patient.ExerciseBout;
import dev.beatwire.hal.patient.Heartbeat;
import dev.beatwire.hal.patient.Patient;
import dev.beatwire.hal.patient.Rhythm;
import dev.beatwire.hal.patient.SinusRhythm;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** One of ten simulated tests, whose true recovery times run from 180 to 225 s. */
record Trial(long seed, ExerciseBout bout, double restBpm) {
    static final double RATE_HZ = 250;

    private static final double ECTOPIC_SHARE = 0.02;
    private static final double FINAL_REST_SECONDS = 160;
    private static final double WANDER_SECONDS = 30;

    /** The simulator's defaults, with the seeds from the first on. */
    static List<Trial> ten(long firstSeed) {
        return IntStream.range(0, 10)
                .mapToObj(i -> new Trial(firstSeed + i, new ExerciseBout(120, 120, 180 + 5 * i, 0.4), 72))
                .toList();
    }

    /** With another rest, load, depth and resting rate. */
    Trial varied() {
        SplittableRandom random = new SplittableRandom(seed);
        return new Trial(
                seed,
                new ExerciseBout(
                        random.nextInt(70, 240),
                        random.nextInt(45, 300),
                        bout.recoverySeconds(),
                        random.nextDouble(0.3, 0.5)),
                random.nextDouble(55, 85));
    }

    Load load() {
        return new Load(bout.restSeconds(), Load.Source.OPTION, bout.loadEndSeconds(), Load.Source.OPTION);
    }

    Patient profile() {
        return patient(bout.rhythm(restBpm, 1, ECTOPIC_SHARE, 0));
    }

    Patient falling(Fall fall) {
        return following(fall.excessBpm(bout));
    }

    Patient following(DoubleUnaryOperator excessBpm) {
        return patient((previous, random) -> SinusRhythm.resting(
                        restBpm + excessBpm.applyAsDouble(previous.timeSeconds() + 30 / restBpm), ECTOPIC_SHARE)
                .after(previous, random));
    }

    /** Adds what a real heart has and the simulator lacks: a slow random drift of RR, with that sd as a share of it. */
    Patient wandering(double share) {
        Rhythm steady = bout.rhythm(restBpm, 1, ECTOPIC_SHARE, 0);
        double[] drift = {0};
        return patient((previous, random) -> {
            Heartbeat next = steady.after(previous, random);
            double rr = next.timeSeconds() - previous.timeSeconds();
            double kept = Math.exp(-rr / WANDER_SECONDS);
            drift[0] = kept * drift[0] + share * Math.sqrt(1 - kept * kept) * random.nextGaussian();
            return previous.followedBy(rr * (1 + drift[0]), next.origin());
        });
    }

    static HeartRate rateOf(Patient patient) {
        try (Signal ecg = patient.record(RATE_HZ, beat -> {})) {
            return new HeartRate(Findings.of(ecg, Mains.BOTH));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Subject subject(Patient patient, Path folder) throws IOException {
        Path header = folder.resolve("test.hea");
        patient.write(RATE_HZ, header);
        return Subject.of(header);
    }

    private Patient patient(Rhythm rhythm) {
        return new Patient().seed(seed).rhythm(rhythm).seconds(bout.recoveredSeconds() + FINAL_REST_SECONDS);
    }
}
