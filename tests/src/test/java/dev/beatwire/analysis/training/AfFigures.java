package dev.beatwire.analysis.training;

import com.fasterxml.jackson.databind.JsonNode;
import dev.beatwire.analysis.classes.ClassStudy;
import dev.beatwire.analysis.classes.RecordClass;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.tests.support.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Scores the shipped model on cinc2017, AF against normal: {@code tests/tool analysis.training.AfFigures}. */
final class AfFigures {
    private AfFigures() {}

    public static void main(String[] arguments) throws IOException {
        Map<String, Scores> byLabel = score();
        byLabel.forEach((label, scores) -> {
            RecordClass truth = scores.calls().get(0).truth();
            System.out.println(
                    label + ": " + scores.calls().size() + " records, " + scores.unclassed(truth) + " with no class, "
                            + RecordClass.ALL.stream()
                                    .map(said -> scores.count(truth, said) + " " + said.key())
                                    .toList());
        });
        Scores both = afAndNormal(byLabel);
        System.out.println("AUC, no class losing: " + both.estimate(Scores::auc).words());
        System.out.println(
                "AUC, classed only: " + both.classed().estimate(Scores::auc).words());
        System.out.println("Sensitivity, classed only: "
                + byLabel.get("A").classed().estimate(Scores::accuracy).words());
        System.out.println("Specificity, classed only: "
                + byLabel.get("N").classed().estimate(AfFigures::specificity).words());
    }

    private static Map<String, Scores> score() throws IOException {
        Path folder = Needs.data("cinc2017");
        ClassStudy study = ClassStudy.shipped();
        List<String> lines = Files.readAllLines(folder.resolve("labels.csv"));
        Map<String, Scores> byLabel = new TreeMap<>();
        for (int i = 1; i < lines.size(); i++) {
            String[] cells = lines.get(i).split(",", -1);
            JsonNode json =
                    study.of(Subject.of(folder.resolve(cells[0])), share -> {}).json();
            double[] probabilities = RecordClass.ALL.stream()
                    .map(kind -> json.get("p_" + kind.key()))
                    .filter(JsonNode::isNumber)
                    .mapToDouble(JsonNode::asDouble)
                    .toArray();
            RecordClass truth = cells[1].equals("A") ? RecordClass.ARRHYTHMIA : RecordClass.NORMAL;
            byLabel.computeIfAbsent(cells[1], any -> new Scores(new ArrayList<>()))
                    .calls()
                    .add(new Scores.Call(cells[0], truth, probabilities));
        }
        return byLabel;
    }

    private static Scores afAndNormal(Map<String, Scores> byLabel) {
        return new Scores(Stream.of("A", "N")
                .flatMap(label -> byLabel.get(label).calls().stream())
                .toList());
    }

    private static double specificity(Scores normal) {
        return 1
                - (double) normal.count(RecordClass.NORMAL, RecordClass.ARRHYTHMIA)
                        / normal.calls().size();
    }
}
