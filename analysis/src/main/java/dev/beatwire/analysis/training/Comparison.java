package dev.beatwire.analysis.training;

import dev.beatwire.analysis.classes.Model;
import dev.beatwire.analysis.classes.Ranking;
import dev.beatwire.analysis.classes.RecordClass;
import dev.beatwire.analysis.drawing.Table;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.study.StudyPage;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/** The learners' cross-validated scores on the same folds, as text and as a page. */
public final class Comparison {
    private static final double[] CONFIDENCE_EDGES = {0, 0.6, 0.7, 0.8, 0.9, 1};

    /** A table whose first row is its header. */
    private record Sheet(String title, String note, List<List<String>> rows) {}

    private final List<Sheet> sheets;

    private Comparison(Map<Learner, Scores> scores) {
        Scores forest = Objects.requireNonNull(scores.get(Learner.FOREST));
        sheets = List.of(learners(scores), confusion(forest), reliability(forest));
    }

    /** Of examples that {@link Training} accepts. Tells how far it has got, from 0 to 1. */
    public static Comparison of(List<Example> examples, DoubleConsumer progress) {
        CrossValidation folds = new CrossValidation(examples);
        Map<Learner, Scores> scores = new EnumMap<>(Learner.class);
        AtomicInteger done = new AtomicInteger();
        double all = (double) Learner.values().length * CrossValidation.FOLDS;
        for (Learner learner : Learner.values()) {
            scores.put(learner, folds.score(learner::fit, () -> progress.accept(done.incrementAndGet() / all)));
        }
        return new Comparison(scores);
    }

    /** As Markdown. */
    public String text() {
        StringBuilder text = new StringBuilder();
        for (Sheet sheet : sheets) {
            List<String> lines = new ArrayList<>();
            sheet.rows().forEach(row -> lines.add("| " + String.join(" | ", row) + " |"));
            lines.add(1, "|---".repeat(sheet.rows().get(0).size()) + "|");
            text.append(sheet.title() + ". " + sheet.note() + "\n\n" + String.join("\n", lines) + "\n\n");
        }
        return text.toString();
    }

    public void writePage(String name, Model model, Writer out) throws IOException {
        StudyPage page = new StudyPage("Training", name)
                .answer("Each record was classed by a model that had not seen its patient, in " + CrossValidation.FOLDS
                        + " stratified folds.")
                .limit(
                        "The figures hold for patients, leads and recorders like these. Without a column “patient” in labels.csv,"
                                + " each record counts as another patient's.");
        for (Sheet sheet : sheets) {
            Table table = new Table("", sheet.rows().get(0).toArray(String[]::new));
            sheet.rows().stream().skip(1).forEach(row -> table.row(row.get(0), row.subList(1, row.size()), ""));
            page.section(sheet.title(), sheet.note()).tables(table);
        }
        Ranking.write(model, page);
        page.write(out);
    }

    private static Sheet learners(Map<Learner, Scores> scores) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Learner", "Accuracy", "AUC", "AUC, classed only", "Brier"));
        scores.forEach((learner, own) -> rows.add(List.of(
                learner.title,
                own.estimate(Scores::accuracy).words(),
                own.estimate(Scores::auc).words(),
                own.classed().estimate(Scores::auc).words(),
                Words.number(own.brier(), 3))));
        return new Sheet(
                "Learners",
                "With 95 % intervals. AUC is for arrhythmia against the rest. A record with no class counts as wrong, and loses every"
                        + " comparison in the first AUC. With few records, or none wrong, the intervals are too narrow.",
                rows);
    }

    private static Sheet confusion(Scores scores) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(row("Label", RecordClass::title, "No class"));
        for (RecordClass truth : RecordClass.ALL) {
            rows.add(row(
                    truth.title(),
                    said -> Words.whole(scores.count(truth, said)),
                    Words.whole(scores.unclassed(truth))));
        }
        return new Sheet("The model's classes", "A row for each label, and a column for each class given.", rows);
    }

    private static List<String> row(String first, Function<RecordClass, String> cell, String last) {
        List<String> row = new ArrayList<>(List.of(first, last));
        row.addAll(1, RecordClass.ALL.stream().map(cell).toList());
        return row;
    }

    private static Sheet reliability(Scores scores) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Probability of the class given", "Records", "Mean probability", "Share right"));
        for (int i = 1; i < CONFIDENCE_EDGES.length; i++) {
            double low = CONFIDENCE_EDGES[i - 1];
            double high = CONFIDENCE_EDGES[i];
            List<Scores.Call> calls = scores.classed().calls().stream()
                    .filter(call -> call.confidence() > low && call.confidence() <= high)
                    .toList();
            rows.add(List.of(
                    Words.number(low, 1) + " to " + Words.number(high, 1),
                    Words.whole(calls.size()),
                    Words.number(
                            calls.stream().mapToDouble(Scores.Call::confidence).average(), 2),
                    Words.number(new Scores(calls).accuracy(), 2)));
        }
        return new Sheet("The model's calibration", "If it is calibrated, the last two columns agree.", rows);
    }
}
