package dev.beatwire.center.study;

import com.fasterxml.jackson.databind.JsonNode;
import dev.beatwire.analysis.classes.ClassStudy;
import dev.beatwire.analysis.cyclic.CyclicStudy;
import dev.beatwire.analysis.exercise.ExerciseStudy;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.novelty.NoveltyStudy;
import dev.beatwire.analysis.oneclass.OneClass;
import dev.beatwire.analysis.periodic.PeriodicStudy;
import dev.beatwire.analysis.study.Study;
import dev.beatwire.analysis.variability.VariabilityStudy;
import dev.beatwire.center.api.Body;
import dev.beatwire.center.api.Refusal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The kinds of study. A new one is a constant here, its options in openapi.json, and a line in the page's study-options.js. */
public enum Kind {
    CYCLIC(Kind::cyclic, "from_s", "to_s", "with", "phase_ms"),
    PERIODIC(Kind::periodic, "pf", "segment", "seed"),
    EXERCISE(Kind::exercise, "load_start_s", "load_end_s", "stand_s"),
    VARIABILITY(options -> new VariabilityStudy(span(options), null), "from_s", "to_s"),
    NOVELTY(Kind::novelty, "from_s", "to_s", "learn_s", "model", "fit_on"),
    // The model is read when the study runs, and not for each check of an order.
    CLASS(options -> (subject, progress) -> ClassStudy.shipped().of(subject, progress));

    /** As long as an upload may be. */
    private static final double LATEST_SECONDS = Duration.ofDays(15).toSeconds();

    @SuppressWarnings("ImmutableEnumChecker") // A static method.
    private final Function<Body, Study> planner;

    @SuppressWarnings("ImmutableEnumChecker") // Unmodifiable.
    private final List<String> options;

    Kind(Function<Body, Study> planner, String... own) {
        this.planner = planner;
        options =
                Stream.concat(Stream.of("channel", "mains_hz"), Stream.of(own)).toList();
    }

    static Kind named(String label) {
        return constant("kind", label, values());
    }

    /** Also the name of its page and its JSON file. */
    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    List<String> options() {
        return options;
    }

    /** Refuses options that are wrong. */
    Study plan(Body given) {
        try {
            return planner.apply(given);
        } catch (IllegalArgumentException e) {
            throw Refusal.bad("In options, " + e.getMessage() + ".");
        }
    }

    private static Study cyclic(Body options) {
        List<String> others = options.texts("with", List.of());
        for (JsonNode name : options.json().path("with")) {
            Refusal.require(
                    Order.channel("with", name.textValue()) != null, "with may hold only names of channels, as text.");
        }
        return new CyclicStudy(span(options), others, options.decimal("phase_ms"));
    }

    private static Study periodic(Body options) {
        PeriodicStudy usual = PeriodicStudy.DEFAULT;
        return new PeriodicStudy(
                options.decimal("pf").orElse(usual.pf()),
                options.optionalNumber("segment") == null ? null : options.number("segment", 0),
                Objects.requireNonNullElse(options.optionalNumber("seed"), usual.seed()),
                null);
    }

    /** The presses of the button come with the recording, as its annotations. */
    private static Study exercise(Body options) {
        return new ExerciseStudy(
                seconds(options, "load_start_s"),
                seconds(options, "load_end_s"),
                seconds(options, "stand_s"),
                List.of());
    }

    private static Study novelty(Body options) {
        NoveltyStudy usual = NoveltyStudy.USUAL;
        String model = options.optionalText("model");
        String source = options.optionalText("fit_on");
        return new NoveltyStudy(
                span(options),
                seconds(options, "learn_s").orElse(usual.learnSeconds()),
                model == null ? usual.model() : constant("model", model, OneClass.values()),
                source == null ? usual.source() : constant("fit_on", source, NoveltyStudy.Source.values()));
    }

    private static <E extends Enum<E>> E constant(String field, String label, E[] constants) {
        List<String> labels = Stream.of(constants)
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toList();
        Refusal.require(labels.contains(label), field + " must be one of " + String.join(", ", labels) + ".");
        return constants[labels.indexOf(label)];
    }

    private static @Nullable Period span(Body options) {
        OptionalDouble from = seconds(options, "from_s");
        OptionalDouble to = seconds(options, "to_s");
        return from.isEmpty() && to.isEmpty() ? null : new Period(from.orElse(0), to.orElse(Double.MAX_VALUE));
    }

    private static OptionalDouble seconds(Body options, String name) {
        OptionalDouble seconds = options.decimal(name);
        Refusal.require(
                seconds.orElse(0) >= 0 && seconds.orElse(0) <= LATEST_SECONDS,
                name + " must be from 0 to 15 days, in seconds from the source's start.");
        return seconds;
    }
}
