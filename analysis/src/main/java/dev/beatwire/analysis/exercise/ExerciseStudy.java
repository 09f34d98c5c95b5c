package dev.beatwire.analysis.exercise;

import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.study.Outcome;
import dev.beatwire.analysis.study.Study;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.formats.signal.Annotation;
import dev.beatwire.formats.signal.BadInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;

/**
 * The study of a test of rest, load and recovery. All times are seconds from the record's start.
 *
 * @param stand when the patient stood up, for the orthostatic index
 * @param buttonSeconds presses of the patient's button that the record itself may lack
 */
public record ExerciseStudy(
        OptionalDouble loadStart, OptionalDouble loadEnd, OptionalDouble stand, List<Double> buttonSeconds)
        implements Study {
    /** The load is taken from the record's button presses, or found from the heart rate. */
    public static final ExerciseStudy UNMARKED =
            new ExerciseStudy(OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty(), List.of());

    private static final String START = "the load's start";
    private static final String END = "the load's end";
    private static final String STAND = "the time of standing up";

    /** Throws an {@link IllegalArgumentException} whose message is for the user. */
    public ExerciseStudy {
        requireTime(START, loadStart);
        requireTime(END, loadEnd);
        requireTime(STAND, stand);
        double seconds = loadEnd.orElse(Double.NaN) - loadStart.orElse(Double.NaN);
        if (seconds < Load.SHORTEST_SECONDS || seconds > Load.LONGEST_SECONDS) {
            throw new IllegalArgumentException("the load's end must come from 5 s to 2 hours after its start");
        }
        buttonSeconds = List.copyOf(buttonSeconds);
    }

    public static ExerciseStudy marked(double loadStart, double loadEnd) {
        return new ExerciseStudy(
                OptionalDouble.of(loadStart), OptionalDouble.of(loadEnd), OptionalDouble.empty(), List.of());
    }

    @Override
    public Outcome of(Subject subject, DoubleConsumer progress) throws IOException {
        requireInside(subject, START, loadStart);
        requireInside(subject, END, loadEnd);
        requireInside(subject, STAND, stand);
        Outcome outcome = new Outcome("exercise", "Exercise study", subject);
        HeartRate rate = new HeartRate(subject.findings());
        ExerciseFiles files = new ExerciseFiles(outcome, rate);
        ExercisePage page = new ExercisePage(outcome.page(), rate);
        Optional<Load> load = Optional.empty();
        try {
            load = Optional.of(LoadMarks.of(loadStart, loadEnd, presses(subject, outcome), rate));
            files.load(load.get());
            page.load(load.get());
            ExerciseResult result = ExerciseResult.of(subject, rate, load.get(), progress);
            files.result(result);
            page.result(result);
        } catch (Unmeasurable e) {
            files.absent(e, load);
            page.overview(load);
        }
        if (stand.isPresent()) {
            Orthostatic standing = Orthostatic.of(rate, stand.getAsDouble());
            files.orthostatic(standing);
            page.orthostatic(standing);
        }
        progress.accept(1);
        return outcome;
    }

    private List<Double> presses(Subject subject, Outcome outcome) throws IOException {
        List<Double> presses = new ArrayList<>(buttonSeconds);
        if (loadStart.isEmpty() || loadEnd.isEmpty()) {
            try {
                subject.recording().annotations().stream()
                        .filter(label -> label.note().strip().equalsIgnoreCase("button"))
                        .map(Annotation::timeSeconds)
                        .forEach(presses::add);
            } catch (BadInputException e) {
                outcome.page().caution("the annotations cannot be read, so no press of the button in them was seen");
            }
        }
        return presses;
    }

    private static void requireTime(String name, OptionalDouble seconds) {
        if (!(seconds.orElse(0) >= 0 && Double.isFinite(seconds.orElse(0)))) {
            throw new IllegalArgumentException(name + " must be 0 or more seconds from the record's start");
        }
    }

    private static void requireInside(Subject subject, String name, OptionalDouble seconds) throws BadInputException {
        double length = subject.findings().seconds();
        if (seconds.orElse(0) > length) {
            throw new BadInputException(
                    subject.file(),
                    name + ", " + Words.number(seconds, 0) + " s, is beyond its " + Words.number(length, 0) + " s");
        }
    }
}
