package dev.beatwire.analysis.variability;

import dev.beatwire.analysis.cycle.Unsuited;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.recording.FoundBeat;
import dev.beatwire.analysis.statistics.Stationarity;
import dev.beatwire.analysis.study.Outcome;
import dev.beatwire.analysis.study.Spans;
import dev.beatwire.analysis.study.Study;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.dsp.variability.Descriptors;
import java.io.IOException;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Each wave's amplitude and time variability, with the gate that says whether its descriptors can stand for the record.
 *
 * @param span of the record, in seconds from its start; null for all of it
 * @param other a record to compare it with, whole
 */
public record VariabilityStudy(
        @Nullable Period span, @Nullable Subject other) implements Study {
    public static final VariabilityStudy USUAL = new VariabilityStudy(null, null);

    /** Throws IllegalArgumentException, with a message for the user. */
    public VariabilityStudy {
        Spans.check(span);
    }

    @Override
    public Outcome of(Subject subject, DoubleConsumer progress) throws IOException {
        Period within = Spans.within(subject, span);
        Outcome outcome = new Outcome("variability", "Wave variability", subject);
        List<FoundBeat> beats = subject.findings().beats(within.from(), within.to());
        List<Tested> series = Series.all(beats).parallelStream().map(Tested::of).toList();
        if (series.stream().allMatch(tested -> tested.count() < Descriptors.LEAST_COUNT)) {
            boolean noisy = beats.size() > 2 * Descriptors.LEAST_COUNT || within.seconds() > 20;
            return outcome.absent(
                    (noisy ? "too noisy: " : "too short: ") + "no wave was measured in more than "
                            + Descriptors.LEAST_COUNT + " beats of " + Words.duration(within.seconds()),
                    "tier");
        }
        progress.accept(0.4);
        VariabilityResult result = handedOver(subject, within, series);
        VariabilityFiles.write(result, outcome);
        VariabilityPage page = new VariabilityPage(result, outcome.page());
        page.write(beats);
        if (other != null) {
            List<Series> others = Series.all(other.findings().beats());
            List<Compared> pairs = IntStream.range(0, series.size())
                    .mapToObj(i -> Compared.of(series.get(i).series(), others.get(i)))
                    .toList();
            VariabilityFiles.write(other.name(), pairs, outcome);
            page.write(other.name(), pairs);
        }
        return outcome;
    }

    private static VariabilityResult handedOver(Subject subject, Period span, List<Tested> series) throws IOException {
        if (series.stream().noneMatch(tested -> tested.has(Stationarity.Gate.FAIL))) {
            return new VariabilityResult(span, series, null, null);
        }
        try {
            return new VariabilityResult(span, series, Handover.of(subject, span), null);
        } catch (Unsuited e) {
            return new VariabilityResult(span, series, null, e.reason());
        }
    }
}
