package dev.beatwire.center.study;

import dev.beatwire.analysis.periodic.PeriodicStudy;
import dev.beatwire.analysis.study.Study;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.analysis.variability.VariabilityStudy;
import dev.beatwire.center.api.Body;
import dev.beatwire.center.api.Refusal;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * What a clinician asks for.
 *
 * @param compare a second source to stand beside the first, or {@link Source#NONE}
 */
public record Order(Kind kind, Source source, Source compare, Body options) {
    private static final int LONGEST_CHANNEL = 64;

    /** Checks it as far as that can be done without reading a sample, and not only once its turn has come. */
    public static Order of(Body request) {
        Kind kind = Kind.named(request.text("kind"));
        Order order = new Order(
                kind,
                Source.of(request, "source"),
                Source.of(request, "compare"),
                request.object("options", kind.options()));
        Refusal.require(order.source.ifGiven().isPresent(), "source is needed: an upload, or from_ms and to_ms.");
        Study study = kind.plan(order.options);
        Refusal.require(
                order.compare.ifGiven().isEmpty()
                        || study instanceof PeriodicStudy
                        || study instanceof VariabilityStudy,
                "compare is only for a periodic or a variability study.");
        Refusal.require(
                order.channel() == null || order.source.upload() != null || order.compare.upload() != null,
                "channel is only for an upload; a span has one.");
        order.mainsHz();
        return order;
    }

    /** For the audit log. */
    public String detail() {
        return "kind=" + kind.label() + " " + source.detail("")
                + compare.ifGiven().map(other -> " " + other.detail("compare_")).orElse("");
    }

    /** With the subject that was read from {@code compare}, if there is one. */
    Study study(@Nullable Subject other) {
        Study study = kind.plan(options);
        if (study instanceof VariabilityStudy variability) {
            return new VariabilityStudy(variability.span(), other);
        }
        return other != null && study instanceof PeriodicStudy periodic ? periodic.beside(other) : study;
    }

    @Nullable
    String channel() {
        return channel("channel", options.optionalText("channel"));
    }

    static @Nullable String channel(String field, @Nullable String name) {
        return Refusal.text(field, name, LONGEST_CHANNEL, false);
    }

    OptionalInt mainsHz() {
        Long hertz = options.optionalNumber("mains_hz");
        Refusal.require(hertz == null || hertz == 50 || hertz == 60, "mains_hz must be 50 or 60.");
        return hertz == null ? OptionalInt.empty() : OptionalInt.of(hertz.intValue());
    }
}
