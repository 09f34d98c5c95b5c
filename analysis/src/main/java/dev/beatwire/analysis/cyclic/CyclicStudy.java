package dev.beatwire.analysis.cyclic;

import dev.beatwire.analysis.cycle.DeepTier;
import dev.beatwire.analysis.cycle.Deviations;
import dev.beatwire.analysis.cycle.Ensemble;
import dev.beatwire.analysis.cycle.FixedPeriod;
import dev.beatwire.analysis.cycle.Unsuited;
import dev.beatwire.analysis.drawing.Plot;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.study.Outcome;
import dev.beatwire.analysis.study.SampleReader;
import dev.beatwire.analysis.study.Spans;
import dev.beatwire.analysis.study.Study;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.formats.channel.Labels;
import dev.beatwire.formats.signal.BadInputException;
import dev.beatwire.formats.signal.ChannelInfo;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The ECG, and signals recorded with it, as cyclic random processes on one rhythm function.
 *
 * @param span of the record, in seconds from its start; null for all of it
 * @param others channels by name or index. With none named: each that is no ECG, or else the next lead
 * @param phaseMillis from R, for the distribution functions; without it, where each channel's mean peaks
 */
public record CyclicStudy(@Nullable Period span, List<String> others, OptionalDouble phaseMillis) implements Study {
    public static final CyclicStudy USUAL = new CyclicStudy(null, List.of(), OptionalDouble.empty());
    /** Their pairs grow with the square. */
    public static final int MOST_OTHERS = 5;
    /** A slower channel has too few samples in a cycle to show a shape. */
    private static final double LOWEST_RATE_HZ = 10;

    private static final int FARTHEST_PHASE_MILLIS = 3000;

    /** Throws IllegalArgumentException, with a message for the user. */
    public CyclicStudy {
        others = List.copyOf(others);
        if (others.size() > MOST_OTHERS) {
            throw new IllegalArgumentException("at most " + MOST_OTHERS + " other channels can be studied at once");
        }
        Spans.check(span);
        if (!(Math.abs(phaseMillis.orElse(0)) <= FARTHEST_PHASE_MILLIS)) {
            throw new IllegalArgumentException("the phase must be within " + FARTHEST_PHASE_MILLIS + " ms of R");
        }
    }

    @Override
    public Outcome of(Subject subject, DoubleConsumer progress) throws IOException {
        List<Integer> chosen = otherChannels(subject);
        Period whole = Spans.within(subject, span);
        Outcome outcome = new Outcome("cyclic", "Cyclic study", subject);
        try {
            CyclicResult result = measure(subject, DeepTier.of(subject, whole), chosen, progress);
            CyclicFiles.write(result, outcome);
            new CyclicPage(result, outcome.page()).write(subject.findings(), phaseMillis);
            return outcome;
        } catch (Unsuited e) {
            return outcome.absent(e.reason(), "variance_ratio");
        }
    }

    private static CyclicResult measure(Subject subject, DeepTier tier, List<Integer> chosen, DoubleConsumer progress)
            throws IOException {
        FixedPeriod period = new FixedPeriod(tier.rhythm());
        List<Channel> channels = new ArrayList<>(List.of(Channel.of(subject, subject.channel(), tier.ecg(), period)));
        for (int index : chosen) {
            progress.accept(channels.size() / (chosen.size() + 2.0));
            channels.add(Channel.of(subject, index, Ensemble.of(subject, index, tier.rhythm()), period));
        }
        progress.accept(channels.size() / (chosen.size() + 2.0));
        double[][] spread = PhasePlots.quantiles(tier.ecg());
        Plot.Range tight = PhasePlots.range(spread[0], spread[spread.length - 1]);
        double margin = 0.1 * (tight.high() - tight.low());
        Plot.Range range = new Plot.Range(tight.low() - margin, tight.high() + margin);
        List<Overlay> overlays = List.of(new Overlay(range), new Overlay(range));
        Deviations deviations = new Deviations(tier);
        try (SampleReader own = subject.openEcg();
                SampleReader fixed = subject.openEcg()) {
            tier.rhythm().read(own, (row, values) -> {
                overlays.get(0).add(values);
                deviations.add(row, values);
            });
            period.read(fixed, (row, values) -> overlays.get(1).add(values));
        }
        return new CyclicResult(tier, period, channels, Pair.all(channels), deviations, overlays);
    }

    private List<Integer> otherChannels(Subject subject) throws BadInputException {
        List<ChannelInfo> all = subject.recording().channels();
        Set<Integer> named = new LinkedHashSet<>();
        for (String name : others) {
            int index = Labels.find(
                    subject.file(), all.stream().map(ChannelInfo::label).toList(), name);
            if (all.get(index).rateHz() < LOWEST_RATE_HZ) {
                throw new BadInputException(
                        subject.file(), "channel " + index + " has under 10 samples a second, too few to show a cycle");
            }
            named.add(index);
        }
        if (!others.isEmpty()) {
            named.remove(subject.channel());
            return List.copyOf(named);
        }
        List<Integer> rest = IntStream.range(0, all.size())
                .filter(i -> i != subject.channel() && all.get(i).rateHz() >= LOWEST_RATE_HZ)
                .boxed()
                .toList();
        List<Integer> unlike = rest.stream()
                .filter(i -> !Labels.namesEcg(all.get(i).label()))
                .limit(MOST_OTHERS)
                .toList();
        return unlike.isEmpty() ? rest.stream().limit(1).toList() : unlike;
    }
}
