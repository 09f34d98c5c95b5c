package dev.beatwire.analysis.training;

import dev.beatwire.analysis.classes.Model;
import dev.beatwire.analysis.classes.RecordClass;
import dev.beatwire.analysis.features.Features;
import dev.beatwire.analysis.features.Window;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A labelled record, measured.
 *
 * @param windows none if it was too short or noisy
 */
public record Example(String patient, RecordClass kind, List<Features> windows) {
    /** Of a long record, evenly spread. */
    private static final int MOST_WINDOWS = 30;

    public static Example of(Labels.Label label, List<Window> all) {
        int kept = Math.min(all.size(), MOST_WINDOWS);
        return new Example(
                label.patient(),
                label.kind(),
                IntStream.range(0, kept)
                        .mapToObj(i -> all.get(i * all.size() / kept).features())
                        .toList());
    }

    /** Each patient's records, in the order of their first. */
    static List<List<Example>> byPatient(List<Example> examples) {
        return List.copyOf(examples.stream()
                .collect(Collectors.groupingBy(Example::patient, LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    boolean isMeasured() {
        return !windows.isEmpty();
    }

    /** Stands for the record where each must count once. */
    Features middle() {
        return windows.get(windows.size() / 2);
    }

    double[] probabilities(Function<Features, double[]> classifier) {
        return Model.combine(windows.stream().map(classifier).toList());
    }
}
