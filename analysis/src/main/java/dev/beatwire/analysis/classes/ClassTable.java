package dev.beatwire.analysis.classes;

import dev.beatwire.analysis.study.Outcome;
import dev.beatwire.formats.export.CsvCell;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code classes.csv}: a row for each record. */
public final class ClassTable {
    static final List<String> FIGURES = Stream.concat(
                    Stream.of("class"), RecordClass.ALL.stream().map(kind -> "p_" + kind.key()))
            .toList();
    public static final String HEADER =
            "record," + String.join(",", FIGURES) + ",windows,arrhythmia_windows,absent_reason";

    private ClassTable() {}

    /** From the outcome of a {@link ClassStudy}. */
    public static String row(String record, Outcome outcome) {
        return Stream.of(
                        Stream.of(record),
                        FIGURES.stream().map(name -> outcome.json().path(name).asText("")),
                        Stream.of("/windows/measured", "/windows/arrhythmia")
                                .map(path -> outcome.json().at(path).asText()),
                        Stream.of(outcome.absentReason().orElse("")))
                .flatMap(cells -> cells.map(CsvCell::of))
                .collect(Collectors.joining(","));
    }
}
