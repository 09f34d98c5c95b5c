package dev.beatwire.analysis.exercise;

import com.fasterxml.jackson.databind.JsonNode;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.hal.patient.Heartbeat;
import dev.beatwire.hal.patient.Patient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.jspecify.annotations.Nullable;

/** Prints the errors of the recovery time on simulated tests, as docs/exercise.md gives them. */
public final class RecoveryFigures {
    private RecoveryFigures() {}

    /** Takes the first seed, and how many sets of ten tests each kind of recovery gets. */
    public static void main(String[] arguments) throws IOException, Unmeasurable {
        long seed = Long.parseLong(arguments[0]);
        List<Trial> trials = IntStream.range(0, Integer.parseInt(arguments[1]))
                .mapToObj(set -> Trial.ten(seed + 10L * set))
                .flatMap(List::stream)
                .toList();
        tenTests(seed);
        System.out.println("\nrecovery, tests, timed, fitted, within 5 s, median error s, least, greatest,"
                + " median error of the band s, truth in the likely range, most true excess bpm");
        List<Trial> varied = trials.stream().map(Trial::varied).toList();
        summarise("profile", trials, Trial::profile, null);
        summarise("profile, varied", varied, Trial::profile, null);
        summarise("profile, 1 % drift", trials, trial -> trial.wandering(0.01), null);
        summarise("profile, 3 % drift", trials, trial -> trial.wandering(0.03), null);
        for (Fall fall : Fall.values()) {
            summarise(fall.name(), trials, trial -> trial.falling(fall), fall);
        }
    }

    private static void tenTests(long seed) throws IOException {
        Path folder = Files.createDirectories(Path.of("target", "exercise"));
        System.out.println("true s, errors in s: heart rate, its band, F fixed, F resampled,"
                + " unmarked: load start, load end, heart rate");
        for (Trial trial : Trial.ten(seed)) {
            Subject subject = Trial.subject(trial.profile(), folder);
            Load load = trial.load();
            double truth = trial.bout().recoverySeconds();
            JsonNode marked = ExerciseStudy.marked(load.start(), load.end())
                    .of(subject, share -> {})
                    .json();
            JsonNode found = ExerciseStudy.UNMARKED.of(subject, share -> {}).json();
            System.out.println(String.join(
                    ", ",
                    Words.number(truth, 0),
                    error(marked.at("/recovery_s"), truth),
                    error(marked.at("/heart_rate/band_entry_s"), truth),
                    error(marked.at("/f/fixed/recovery_s"), truth),
                    error(marked.at("/f/resampled/recovery_s"), truth),
                    error(found.at("/load/start_s"), load.start()),
                    error(found.at("/load/end_s"), load.end()),
                    error(found.at("/recovery_s"), truth)));
        }
    }

    private static String error(JsonNode seconds, double truth) {
        return seconds.isNumber() ? Words.number(seconds.asDouble() - truth, 1) : "none";
    }

    private static void summarise(
            String name, List<Trial> trials, Function<Trial, Patient> patient, @Nullable Fall fall)
            throws Unmeasurable {
        DescriptiveStatistics errors = new DescriptiveStatistics();
        DescriptiveStatistics bandErrors = new DescriptiveStatistics();
        DescriptiveStatistics excess = new DescriptiveStatistics();
        int fitted = 0;
        int covered = 0;
        for (Trial trial : trials) {
            RateRecovery recovery = RateRecovery.of(Trial.rateOf(patient.apply(trial)), trial.load());
            double truth = trial.bout().recoverySeconds();
            if (Double.isNaN(recovery.seconds())) {
                continue;
            }
            errors.addValue(recovery.seconds() - truth);
            bandErrors.addValue(recovery.entry().seconds() - truth);
            excess.addValue(trueExcessBpm(trial, fall, trial.load().end() + recovery.seconds()));
            fitted += recovery.fit().isPresent() ? 1 : 0;
            covered += recovery.fit()
                            .filter(fit -> fit.earliestSeconds() <= truth && truth <= fit.latestSeconds())
                            .isPresent()
                    ? 1
                    : 0;
        }
        System.out.printf(
                Locale.ROOT,
                "%s, %d, %d, %d, %d, %.1f, %.1f, %.1f, %.1f, %d, %.1f%n",
                name,
                trials.size(),
                errors.getN(),
                fitted,
                Arrays.stream(errors.getValues())
                        .filter(error -> Math.abs(error) <= 5)
                        .count(),
                errors.getPercentile(50),
                errors.getMin(),
                errors.getMax(),
                bandErrors.getPercentile(50),
                covered,
                excess.getMax());
    }

    private static double trueExcessBpm(Trial trial, @Nullable Fall fall, double seconds) {
        if (fall != null) {
            return fall.excessBpm(trial.bout()).applyAsDouble(seconds);
        }
        Heartbeat next = trial.bout()
                .rhythm(trial.restBpm(), 0, 0, 0)
                .after(new Heartbeat(seconds, Heartbeat.Origin.SINUS), new Random(0));
        return 60 / (next.timeSeconds() - seconds) - trial.restBpm();
    }
}
