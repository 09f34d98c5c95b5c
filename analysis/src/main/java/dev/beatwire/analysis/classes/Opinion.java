package dev.beatwire.analysis.classes;

import dev.beatwire.analysis.features.Window;
import dev.beatwire.analysis.features.Windows;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;

/** What a model makes of each window of a record, and of them all. */
final class Opinion {
    /** A window with its probabilities. */
    @SuppressWarnings("ArrayRecordComponent") // Only carried, never compared.
    record Judged(Window window, double[] probabilities) {
        RecordClass likeliest() {
            return RecordClass.likeliest(probabilities);
        }

        double probability(RecordClass kind) {
            return probabilities[kind.index()];
        }
    }

    final Model model;
    final List<Judged> windows;
    final int allWindows;
    final RecordClass likeliest;
    private final double[] probabilities;

    Opinion(Model model, Windows measured) {
        this.model = model;
        windows = measured.measured().stream()
                .map(window -> new Judged(window, model.probabilities(window.features())))
                .toList();
        allWindows = measured.count();
        probabilities =
                Model.combine(windows.stream().map(Judged::probabilities).toList());
        likeliest = RecordClass.likeliest(probabilities);
    }

    double probability(RecordClass kind) {
        return probabilities[kind.index()];
    }

    long windowsOf(RecordClass kind) {
        return windows.stream().filter(judged -> judged.likeliest() == kind).count();
    }

    /** Of the windows that have the record's class, the one whose probabilities are nearest to the record's. */
    Explanation typical() {
        Judged typical = Collections.min(
                windows,
                Comparator.comparing((Judged judged) -> judged.likeliest() != likeliest)
                        .thenComparingDouble(judged -> MathArrays.distance(judged.probabilities(), probabilities)));
        return Explanation.of(model, typical, likeliest);
    }

    /** An arrhythmia may be too brief to decide the class, so its clearest window is explained too. */
    Optional<Explanation> passingArrhythmia() {
        return windows.stream()
                .filter(judged -> likeliest != RecordClass.ARRHYTHMIA && judged.likeliest() == RecordClass.ARRHYTHMIA)
                .max(Comparator.comparingDouble(judged -> judged.probability(RecordClass.ARRHYTHMIA)))
                .map(judged -> Explanation.of(model, judged, RecordClass.ARRHYTHMIA));
    }
}
