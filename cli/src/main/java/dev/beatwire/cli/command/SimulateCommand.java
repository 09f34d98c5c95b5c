package dev.beatwire.cli.command;

import dev.beatwire.analysis.fitted.FittedEcg;
import dev.beatwire.hal.patient.BeatModel;
import dev.beatwire.hal.patient.Interference;
import dev.beatwire.hal.patient.Patient;
import dev.beatwire.hal.patient.Rhythm;
import dev.beatwire.hal.patient.Scenario;
import dev.beatwire.hal.patient.SinusRhythm;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "simulate",
        description = {
            "Write a simulated patient's ECG with its true beats.",
            "Writes a WFDB record (.hea, .dat, .atr) and <name>.beats.csv."
        },
        showDefaultValues = true,
        footer = {
            "  beatwire simulate --out bench/patient.hea",
            "  beatwire simulate --out bench/noisy.hea --seed 7 --bpm 110 --muscle-uv 80",
            "  beatwire simulate --out bench/af.hea --scenario af --seconds 10800",
            "  beatwire simulate --out bench/twin.hea --like mitdb/100.hea",
            "  beatwire simulate --out bench/test.hea --scenario exercise --recovery 190"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SimulateCommand implements Callable<Integer> {
    private static final int LONGEST_SECONDS = 30 * 86_400;
    private static final int LOUDEST_MICROVOLTS = 5000;
    private static final String SCENARIOS = "resting, normal, ectopy, af, loose-electrode, exercise or six-segment-day";

    @Spec
    CommandSpec command;

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The record's .hea, or its name.")
    Path out;

    @Option(names = "--seconds", paramLabel = "S", description = "Length, up to 30 days.")
    double seconds = 600;

    @Option(names = "--rate", paramLabel = "HZ", description = "Samples a second; with --like, the recording's own.")
    int rateHz = 500;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same record.")
    long seed = 1;

    @Option(names = "--scenario", paramLabel = "NAME", description = SCENARIOS + ".")
    String scenario = "resting";

    @Option(names = "--model", paramLabel = "NAME", description = "half-sine, polyline or stretched-polyline.")
    String model = "half-sine";

    @Option(names = "--rhythm", paramLabel = "NAME", description = "sinus, or published: see docs/simulator.md.")
    String rhythm = "sinus";

    @Option(names = "--bpm", paramLabel = "N", description = "Mean rate of the sinus rhythm.")
    double beatsPerMinute = 72;

    @Option(names = "--ectopic-pct", paramLabel = "N", description = "Chance of a premature beat in it.")
    double ectopicPercent = 2;

    @Option(names = "--wander-uv", paramLabel = "N", description = "Peak of the baseline wander.")
    double wander = Interference.RESTING.wanderMicrovolts();

    @Option(names = "--hum-uv", paramLabel = "N", description = "Amplitude of the mains hum.")
    double hum = Interference.RESTING.humMicrovolts();

    @Option(names = "--mains", paramLabel = "HZ", description = "Frequency of the hum.")
    double mainsHz = Interference.RESTING.mainsHz();

    @Option(names = "--muscle-uv", paramLabel = "N", description = "RMS of the muscle noise.")
    double muscle = Interference.RESTING.muscleMicrovolts();

    @Mixin
    StoryOptions story;

    @Mixin
    LikeOptions like;

    @Override
    public Integer call() throws IOException {
        checkRanges();
        Path header = Path.of(out.toString().endsWith(".hea") ? out.toString() : out + ".hea");
        int beats = like.isChosen(command) ? writeFitted(header) : writeScenario(header);
        String truth = Scenario.byName().get(scenario) == Scenario.EXERCISE ? "; " + story.writeTruth(header) : "";
        command.commandLine().getErr().println(header + ": " + beats + " beats" + truth);
        return 0;
    }

    private void checkRanges() {
        Failures.requireWithin(command, "--rate", rateHz, 50, 20_000);
        Failures.requireWithin(command, "--seconds", seconds, 1, LONGEST_SECONDS);
        Failures.requireWithin(command, "--bpm", beatsPerMinute, 20, 250);
        Failures.requireWithin(command, "--ectopic-pct", ectopicPercent, 0, 100);
        Failures.requireWithin(command, "--wander-uv", wander, 0, LOUDEST_MICROVOLTS);
        Failures.requireWithin(command, "--hum-uv", hum, 0, LOUDEST_MICROVOLTS);
        Failures.requireWithin(command, "--mains", mainsHz, 45, 65);
        Failures.requireWithin(command, "--muscle-uv", muscle, 0, LOUDEST_MICROVOLTS);
    }

    private int writeFitted(Path header) throws IOException {
        FittedEcg fitted = like.fit(command, isGiven("--rate") ? rateHz : null, header);
        // The fitted variance holds the recording's own noise already.
        Interference added = new Interference(
                isGiven("--wander-uv") ? wander : 0,
                isGiven("--hum-uv") ? hum : 0,
                mainsHz,
                isGiven("--muscle-uv") ? muscle : 0);
        return new Patient()
                .seed(seed)
                .seconds(seconds)
                .interference(added)
                .heart((drawSeed, beats) -> fitted.draw(drawSeed, seconds, beats))
                .write(fitted.rateHz(), header);
    }

    private int writeScenario(Path header) throws IOException {
        return chosenScenario()
                .seed(seed)
                .model(beatModel())
                .interference(new Interference(wander, hum, mainsHz, muscle))
                .write(rateHz, header);
    }

    private Patient chosenScenario() {
        Scenario chosen = Scenario.byName().get(scenario);
        if (chosen == null) {
            throw new ParameterException(command.commandLine(), "--scenario must be " + SCENARIOS);
        }
        for (String option : StoryOptions.foreignTo(chosen)) {
            if (isGiven(option)) {
                throw new ParameterException(
                        command.commandLine(), "--scenario " + scenario + " has its own rhythm; leave out " + option);
            }
        }
        Patient patient = chosen.patient(0).seconds(seconds);
        return switch (chosen) {
            case RESTING -> patient.rhythm(chosenRhythm());
            case EXERCISE ->
                patient.rhythm(story.exercise(command, beatsPerMinute, ectopicPercent / 100))
                        .seconds(isGiven("--seconds") ? seconds : story.exerciseSeconds());
            case SIX_SEGMENT_DAY -> patient.rhythm(story.day(command, seconds));
            default -> patient;
        };
    }

    private boolean isGiven(String option) {
        return command.commandLine().getParseResult().hasMatchedOption(option);
    }

    private BeatModel beatModel() {
        return switch (model) {
            case "half-sine" -> BeatModel.HALF_SINE;
            case "polyline" -> BeatModel.POLYLINE;
            case "stretched-polyline" -> BeatModel.STRETCHED_POLYLINE;
            default ->
                throw new ParameterException(
                        command.commandLine(), "--model must be half-sine, polyline or stretched-polyline");
        };
    }

    private Rhythm chosenRhythm() {
        return switch (rhythm) {
            case "sinus" -> SinusRhythm.resting(beatsPerMinute, ectopicPercent / 100);
            case "published" -> Rhythm.published();
            default -> throw new ParameterException(command.commandLine(), "--rhythm must be sinus or published");
        };
    }
}
