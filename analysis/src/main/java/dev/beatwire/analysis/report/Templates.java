package dev.beatwire.analysis.report;

import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.holter.Counts;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.recording.FoundBeat;
import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.formats.signal.Signal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/** Groups a sample of each class's beats by the shape of their QRS complex, and takes each group's median. */
final class Templates {
    static final double BEFORE_SECONDS = 0.32;
    static final double SECONDS = 0.88;

    private static final int SAMPLED = 120;
    private static final double HALF_QRS_SECONDS = 0.1;
    private static final double ALIKE = 0.9;
    private static final int MOST_OF_A_CLASS = 3;
    private static final double LEAST_SHARE = 0.04;

    private final Map<BeatClass, List<Period>> sampled = new EnumMap<>(BeatClass.class);
    private final Counts counts;

    Templates(Counts counts) {
        this.counts = counts;
        for (BeatClass beatClass : List.of(BeatClass.N, BeatClass.S, BeatClass.V, BeatClass.F)) {
            List<FoundBeat> beats = counts.beats().stream()
                    .filter(beat -> beat.beatClass() == beatClass && beat.timeSeconds() > BEFORE_SECONDS)
                    .toList();
            int count = Math.min(SAMPLED, beats.size());
            sampled.put(
                    beatClass,
                    IntStream.range(0, count)
                            .mapToDouble(
                                    i -> beats.get(i * beats.size() / count).timeSeconds() - BEFORE_SECONDS)
                            .mapToObj(from -> new Period(from, from + SECONDS))
                            .toList());
        }
    }

    List<Period> wanted() {
        return sampled.values().stream().flatMap(List::stream).toList();
    }

    /** Takes the traces of the periods that it wanted. */
    List<Template> of(List<Trace> traces) {
        List<Template> templates = new ArrayList<>();
        int next = 0;
        for (Map.Entry<BeatClass, List<Period>> entry : sampled.entrySet()) {
            List<Trace> whole = traces.subList(next, next + entry.getValue().size()).stream()
                    .filter(trace -> Arrays.stream(trace.microvolts()).noneMatch(value -> value == Signal.MISSING))
                    .toList();
            next += entry.getValue().size();
            long all = counts.beats(entry.getKey());
            groups(whole).stream()
                    .sorted(Comparator.comparingInt(group -> -group.size()))
                    .limit(MOST_OF_A_CLASS)
                    .filter(group -> group.size() >= LEAST_SHARE * whole.size())
                    .forEach(group -> templates.add(new Template(
                            entry.getKey(),
                            median(group),
                            all == whole.size()
                                    ? Words.count(group.size(), "beat")
                                    : Math.round(100.0 * group.size() / whole.size()) + " % of " + Words.whole(all))));
        }
        return templates;
    }

    private static List<List<Trace>> groups(List<Trace> beats) {
        List<List<Trace>> groups = new ArrayList<>();
        for (Trace beat : beats) {
            Optional<List<Trace>> alike = groups.stream()
                    .filter(group -> correlation(group.get(0), beat) >= ALIKE
                            || correlation(group.get(group.size() - 1), beat) >= (1 + ALIKE) / 2)
                    .findFirst();
            alike.ifPresentOrElse(group -> group.add(beat), () -> groups.add(new ArrayList<>(List.of(beat))));
        }
        return groups;
    }

    private static double correlation(Trace one, Trace other) {
        return new PearsonsCorrelation().correlation(qrs(one), qrs(other));
    }

    private static double[] qrs(Trace beat) {
        int from = (int) ((BEFORE_SECONDS - HALF_QRS_SECONDS) * beat.rateHz());
        int to = (int) ((BEFORE_SECONDS + HALF_QRS_SECONDS) * beat.rateHz());
        return Arrays.stream(beat.microvolts(), from, to).asDoubleStream().toArray();
    }

    private static Trace median(List<Trace> group) {
        int[] levels = group.stream()
                .mapToInt(beat -> median(beat.microvolts().clone()))
                .toArray();
        int length =
                group.stream().mapToInt(beat -> beat.microvolts().length).min().orElseThrow();
        int[] shape = IntStream.range(0, length)
                .map(at -> median(IntStream.range(0, levels.length)
                        .map(beat -> group.get(beat).microvolts()[at] - levels[beat])
                        .toArray()))
                .toArray();
        return new Trace(
                -BEFORE_SECONDS,
                group.get(0).rateHz(),
                shape,
                "median of " + group.get(0).origin() + " beats");
    }

    private static int median(int[] values) {
        Arrays.sort(values);
        return values[values.length / 2];
    }
}
