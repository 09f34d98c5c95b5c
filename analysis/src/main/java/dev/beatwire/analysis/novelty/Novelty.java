package dev.beatwire.analysis.novelty;

import dev.beatwire.analysis.cycle.Unsuited;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.study.Subject;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * All that the study found. Beats are numbered as in the baseline's later ones.
 *
 * @param examples how many beats the models were fitted on
 * @param unscored how many later beats lie in noise or at its edge
 */
record Novelty(
        NoveltyStudy study,
        Period span,
        Baseline baseline,
        int examples,
        List<Detector> detectors,
        Noise noise,
        int unscored) {

    static Novelty of(NoveltyStudy study, Subject subject, Period span, Baseline baseline)
            throws IOException, Unsuited {
        List<Measured> examples =
                study.source() == NoveltyStudy.Source.OWN ? baseline.fitted() : baseline.simulated(subject);
        int found = subject.findings().beats(baseline.period().to(), span.to()).size();
        return new Novelty(
                study,
                span,
                baseline,
                examples.size(),
                Detector.all(examples, baseline),
                new Noise(baseline),
                found - baseline.later().size());
    }

    List<Measured> beats() {
        return baseline.later();
    }

    /** That of the model which speaks. */
    Detector detector(Feature feature) {
        return detectors.stream()
                .filter(detector -> detector.feature() == feature && detector.model() == study.model())
                .findFirst()
                .orElseThrow();
    }

    IntStream called(Detector detector, Call call) {
        return IntStream.range(0, beats().size()).filter(beat -> noise.call(detector, beat) == call);
    }

    long count(Feature feature, Call call) {
        return called(detector(feature), call).count();
    }

    List<Spell> spells(Detector detector) {
        return Spell.of(detector.feature(), beats(), beat -> noise.call(detector, beat) == Call.NOVEL);
    }

    /** Of both features, by their starts. */
    List<Spell> spells() {
        return Arrays.stream(Feature.values())
                .flatMap(feature -> spells(detector(feature)).stream())
                .sorted(Comparator.comparingDouble(Spell::fromSeconds))
                .toList();
    }
}
