package dev.beatwire.analysis.classes;

import dev.beatwire.analysis.cycle.Unsuited;
import dev.beatwire.analysis.features.Windows;
import dev.beatwire.analysis.files.CsvTable;
import dev.beatwire.analysis.study.Fields;
import dev.beatwire.analysis.study.Outcome;
import dev.beatwire.analysis.study.Study;
import dev.beatwire.analysis.study.Subject;
import java.io.IOException;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * Gives a record one of four classes, as decision support. The outcome's {@code class.json} has {@code class} and
 * {@code p_normal}, {@code p_sinus_variant}, {@code p_arrhythmia} and {@code p_morphology}, all null beside an
 * {@code absent_reason}; {@code class.html} explains them. Any number of threads may share one.
 */
public final class ClassStudy implements Study {
    private final Model model;

    public ClassStudy(Model model) {
        this.model = model;
    }

    /** With the model that comes with Beatwire. Each call reads it anew, so keep the result. */
    public static ClassStudy shipped() {
        return new ClassStudy(ModelFile.shipped());
    }

    @Override
    public Outcome of(Subject subject, DoubleConsumer progress) throws IOException {
        Outcome outcome = new Outcome("class", "Decision support", subject);
        ClassPage page = new ClassPage(subject, outcome.page());
        Opinion opinion;
        try {
            opinion = new Opinion(model, Windows.of(subject, progress));
        } catch (Unsuited e) {
            outcome.page().limit("No class does not mean a normal ECG: a very abnormal one may also get none.");
            return outcome.absent(e.reason(), ClassTable.FIGURES.toArray(String[]::new));
        }
        Explanation typical = opinion.typical();
        Optional<Explanation> passing = opinion.passingArrhythmia();
        write(opinion, outcome);
        write(typical, outcome.fields().object("explanation"));
        passing.ifPresent(found -> write(found, outcome.fields().object("passing_arrhythmia")));
        page.write(opinion, typical, passing);
        return outcome;
    }

    private static void write(Opinion opinion, Outcome outcome) {
        Fields fields = outcome.fields().put("class", opinion.likeliest.key());
        CsvTable<Opinion.Judged> table = new CsvTable<Opinion.Judged>()
                .number("start_s", 3, judged -> judged.window().span().from())
                .text("class", judged -> judged.likeliest().key());
        for (RecordClass kind : RecordClass.ALL) {
            fields.put("p_" + kind.key(), opinion.probability(kind));
            table.number("p_" + kind.key(), 4, judged -> judged.probability(kind));
        }
        Fields windows =
                fields.object("windows").put("all", opinion.allWindows).put("measured", opinion.windows.size());
        RecordClass.ALL.forEach(kind -> windows.put(kind.key(), opinion.windowsOf(kind)));
        outcome.table("windows", table, opinion.windows);
    }

    private static void write(Explanation explanation, Fields fields) {
        fields.put("class", explanation.kind().key())
                .time("start_s", explanation.window().span().from())
                .put("inverted", explanation.window().inverted())
                .put("base", explanation.base())
                .put("vote", explanation.vote())
                .put("probability", explanation.probability());
        for (Explanation.Step step : explanation.steps()) {
            fields.item("features")
                    .put("name", step.column().feature().key())
                    .put("words", step.words())
                    .put("value", step.value())
                    .put("shap", step.share());
        }
    }
}
