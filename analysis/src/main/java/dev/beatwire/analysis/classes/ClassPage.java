package dev.beatwire.analysis.classes;

import dev.beatwire.analysis.cycle.Ranks;
import dev.beatwire.analysis.drawing.Table;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.features.Feature;
import dev.beatwire.analysis.features.Features;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.study.SampleReader;
import dev.beatwire.analysis.study.StudyPage;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.dsp.rhythm.EpisodeKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The class in words, the ECG that it rests on, and why. */
final class ClassPage {
    /** Under this the likeliest class is wrong about as often as right. */
    private static final double CLEAR_PROBABILITY = 0.65;

    private static final double LIKE_P_CORRELATION = 0.8;
    private static final int REASONS_IN_WORDS = 3;
    /** The detectors' findings that no class may be read as denying. */
    private static final Map<EpisodeKind, String> GRAVE = new EnumMap<>(Map.of(
            EpisodeKind.VF, "ventricular flutter or fibrillation",
            EpisodeKind.V_RUN, "a run of ventricular beats",
            EpisodeKind.PAUSE, "a pause",
            EpisodeKind.AF, "atrial fibrillation",
            EpisodeKind.SVT, "supraventricular tachycardia"));

    /** Grave findings that are rare among training records, and that a forest therefore makes too little of. */
    private static final List<Limit> LIMITS = List.of(
            new Limit(Feature.RATE_BPM, 40, 150),
            new Limit(Feature.QRS_MS, 0, 120),
            new Limit(Feature.PR_MS, 0, 220),
            new Limit(Feature.QTC_MS, 0, 500),
            new Limit(Feature.ST_UV, -100, 200));

    private record Limit(Feature feature, double low, double high) {}

    private final Subject subject;
    private final StudyPage page;

    /** Starts with what holds also for a record that gets no class. */
    ClassPage(Subject subject, StudyPage page) {
        this.subject = subject;
        this.page = page;
        page.limit("It is decision support, not a diagnosis. A doctor must read the ECG itself.");
        List<String> grave = GRAVE.entrySet().stream()
                .filter(kind -> subject.findings().episodes().stream().anyMatch(found -> found.kind() == kind.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        if (!grave.isEmpty()) {
            page.caution("Apart from any class, the rhythm analysis marked in this record: " + String.join("; ", grave)
                    + ".");
        }
    }

    void write(Opinion opinion, Explanation typical, Optional<Explanation> passing) throws IOException {
        boolean several = opinion.allWindows > 1;
        answer(opinion, typical);
        cautionOfLimits(opinion);
        page.limit(
                        "One lead cannot show what only the other eleven would, such as many infarcts. “Normal” rules out no disease.")
                .limit(
                        "The probabilities hold for records like those that the model learnt from. Another lead, age or setting can make them wrong.");
        page.section(
                        "The four classes",
                        several
                                ? "The model judges 10 s at a time. The probability of arrhythmia comes from the tenth of the windows, and at least three,"
                                        + " where it is highest; the other classes share the rest. For how long each class lasted, see the count of windows."
                                : "The model's probability of each.")
                .tables(classes(opinion, several));
        if (several) {
            page.drawings(ClassPlots.timeline(opinion, subject.findings().seconds()));
        }
        explain(several ? "Why: a typical window" : "Why", typical);
        if (passing.isPresent()) {
            page.caution(
                    "Arrhythmia is the likeliest class in " + Words.whole(opinion.windowsOf(RecordClass.ARRHYTHMIA))
                            + " of " + Words.count(opinion.windows.size(), "window")
                            + ". The record's class does not show that; the clearest is explained below.");
            explain("The window most like an arrhythmia", passing.get());
        }
        Ranking.write(opinion.model, page);
    }

    private void answer(Opinion opinion, Explanation typical) {
        RecordClass kind = opinion.likeliest;
        page.answer("The likeliest class is “" + kind.title() + "”, at " + ClassPlots.percent(opinion.probability(kind))
                + ": " + kind.meaning() + ".");
        if (opinion.probability(kind) < CLEAR_PROBABILITY) {
            RecordClass second = RecordClass.ALL.stream()
                    .filter(other -> other != kind)
                    .max(Comparator.comparingDouble(opinion::probability))
                    .orElseThrow();
            page.answer("The model is unsure: “" + second.title() + "” has "
                    + ClassPlots.percent(opinion.probability(second)) + ".");
        }
        if (kind == RecordClass.ARRHYTHMIA && opinion.allWindows > 1) {
            page.answer("It is the likeliest in " + Words.whole(opinion.windowsOf(kind)) + " of "
                    + Words.count(opinion.windows.size(), "window") + " of 10 s.");
        }
        if (kind == RecordClass.ARRHYTHMIA && seemsSinus(typical.window().features())) {
            page.answer(
                    "Yet in the window shown each beat has a P wave, the earliest is like the rest, and none was marked ectopic."
                            + " It may be sinus arrhythmia, which the model can mistake for this class.");
        }
        List<String> reasons = typical.steps().stream()
                .filter(step -> step.share() > 0)
                .limit(REASONS_IN_WORDS)
                .map(Explanation.Step::words)
                .toList();
        if (!reasons.isEmpty()) {
            page.answer("What spoke most for it. " + String.join(". ", reasons) + ".");
        }
        if (opinion.windows.size() < opinion.allWindows) {
            page.caution("The class rests on " + Words.whole(opinion.windows.size()) + " of "
                    + Words.count(opinion.allWindows, "window")
                    + ". The rest could not be measured, and may hold anything.");
        }
    }

    private static boolean seemsSinus(Features window) {
        return window.get(Feature.P_BEATS_PCT) >= 100
                && window.get(Feature.EARLIEST_P_LIKENESS) >= LIKE_P_CORRELATION
                && window.get(Feature.V_BEATS_PCT) + window.get(Feature.S_BEATS_PCT) == 0;
    }

    private void cautionOfLimits(Opinion opinion) {
        List<String> beyond = new ArrayList<>();
        for (Limit limit : LIMITS) {
            double usual = Ranks.median(opinion.windows.stream()
                    .mapToDouble(judged -> judged.window().features().get(limit.feature())));
            if (usual < limit.low() || usual > limit.high()) {
                beyond.add(limit.feature().words() + ": " + limit.feature().print(usual) + ".");
            }
        }
        if (!beyond.isEmpty()) {
            page.caution("Beyond an adult's usual limits, whatever the class. " + String.join(" ", beyond));
        }
    }

    private static Table classes(Opinion opinion, boolean several) {
        Table table = new Table("Probabilities", "Class", "Probability", several ? "Windows" : "");
        for (RecordClass kind : RecordClass.ALL) {
            boolean learnt = opinion.model.records().get(kind.index()) > 0;
            table.row(
                    kind.title() + ": " + kind.meaning(),
                    List.of(
                            learnt ? ClassPlots.percent(opinion.probability(kind)) : "not learnt",
                            several ? Words.whole(opinion.windowsOf(kind)) : ""),
                    kind == opinion.likeliest ? "total" : "");
        }
        return table;
    }

    private void explain(String heading, Explanation explanation) throws IOException {
        Period span = explanation.window().span();
        page.section(
                heading,
                "From the top, each measure moves the model's vote towards “"
                        + explanation.kind().title()
                        + "” (orange) or away from it (blue), by its SHAP value in percentage points."
                        + " The bars tell how the model reasons, and not what causes a disease.");
        try (SampleReader reader = subject.openEcg()) {
            page.drawings(ClassPlots.strip(reader.read(span.from(), span.to()), span));
        }
        if (explanation.window().inverted()) {
            page.note("The lead seems upside down, so the waves were measured on its mirror image.");
        }
        page.drawings(Waterfall.of(explanation));
    }
}
