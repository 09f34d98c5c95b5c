package dev.beatwire.analysis.training;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import dev.beatwire.analysis.classes.RecordClass;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.formats.recording.Recordings;
import dev.beatwire.formats.signal.BadInputException;
import dev.beatwire.formats.signal.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A folder's {@code labels.csv}, as a program or a spreadsheet saves it. */
public final class Labels {
    public static final String FILE = "labels.csv";

    private static final int MOST_BYTES = 16 << 20;
    private static final int MOST_RECORDS = 50_000;
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final Set<String> RECORD_TITLES = Set.of("record", "file");
    private static final Set<String> LABEL_TITLES = Set.of("snomed_codes", "class", "label");

    /**
     * One row.
     *
     * @param patient the record's name, unless the file says whose it is
     */
    public record Label(Path file, String patient, RecordClass kind) {}

    private record Row(int line, List<String> cells) {
        String cell(int column) {
            return column >= 0 && column < cells.size() ? cells.get(column) : "";
        }

        int[] columns(Set<String> titles) {
            return IntStream.range(0, cells.size())
                    .filter(i -> titles.contains(Diagnoses.key(cell(i))))
                    .toArray();
        }

        boolean isHeader() {
            return columns(RECORD_TITLES).length > 0 && columns(LABEL_TITLES).length > 0;
        }
    }

    private final Path folder;
    private final Path file;
    private final Map<String, List<Path>> byName;

    private Labels(Path folder) throws IOException {
        this.folder = folder;
        file = folder.resolve(FILE);
        try (Stream<Path> files = Files.list(folder)) {
            byName = files.sorted().collect(Collectors.groupingBy(Recordings::withoutExtension));
        }
    }

    public static List<Label> read(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(folder, "is not a folder; train takes one with records and their " + FILE);
        }
        return new Labels(folder).read();
    }

    private List<Label> read() throws IOException {
        BadInputException.requireReadable(file);
        if (!Files.isRegularFile(file) || Files.size(file) > MOST_BYTES) {
            throw new BadInputException(file, "must be a regular file of at most " + (MOST_BYTES >> 20) + " MiB");
        }
        List<String> lines = TextFiles.read(file).lines().toList();
        for (int first = 0; first < Math.min(lines.size(), 50); first++) {
            for (char separator : SEPARATORS) {
                if (isHeader(lines.get(first), separator)) {
                    return labels(rows(lines.subList(first, lines.size()), first, separator));
                }
            }
        }
        throw new BadInputException(file, "has no header; it must start with record,snomed_codes or record,class");
    }

    private boolean isHeader(String line, char separator) throws IOException {
        try {
            return rows(List.of(line), 0, separator).stream().anyMatch(Row::isHeader);
        } catch (BadInputException e) {
            return false;
        }
    }

    /** Without those that are empty or comments. */
    private List<Row> rows(List<String> lines, int linesBefore, char separator) throws IOException {
        List<Row> rows = new ArrayList<>();
        int line = linesBefore + 1;
        try (CsvParser parser =
                new CsvFactory().enable(CsvParser.Feature.TRIM_SPACES).createParser(String.join("\n", lines))) {
            parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
            while (parser.nextToken() != null) {
                List<String> cells = new ArrayList<>();
                while (parser.nextToken() == JsonToken.VALUE_STRING) {
                    line = cells.isEmpty()
                            ? linesBefore + parser.currentTokenLocation().getLineNr()
                            : line;
                    cells.add(parser.getText()
                            .replaceAll("[\\p{Z}\\s]", " ")
                            .replaceAll("[\\u200B\\uFEFF]", "")
                            .strip());
                }
                if (!cells.stream().allMatch(String::isEmpty) && !cells.get(0).startsWith("# ")) {
                    rows.add(new Row(line, cells));
                }
            }
        } catch (JacksonException e) {
            throw new BadInputException(
                    file, "from line " + line + " on, a quotation mark is not closed or is out of place");
        }
        return rows;
    }

    private List<Label> labels(List<Row> rows) throws BadInputException {
        Row header = rows.get(0);
        if (rows.size() == 1 || rows.size() - 1 > MOST_RECORDS) {
            throw new BadInputException(file, "must list from 1 to " + Words.count(MOST_RECORDS, "record"));
        }
        int records = column(header, RECORD_TITLES);
        int classes = column(header, LABEL_TITLES);
        int patients = column(header, Set.of("patient"));
        Map<Path, Integer> lines = new HashMap<>();
        List<Label> labels = new ArrayList<>();
        for (Row row : rows.subList(1, rows.size())) {
            if (IntStream.range(0, row.cells().size())
                    .anyMatch(i -> i > classes && header.cell(i).isEmpty() && Diagnoses.isCode(row.cell(i)))) {
                throw fault(row, "a code stands in a column with no title; put spaces between a record's codes");
            }
            Path record = locate(row, row.cell(records));
            Integer earlier = lines.put(record, row.line());
            if (earlier != null) {
                throw fault(row, BadInputException.quote(row.cell(records)) + " is also on line " + earlier);
            }
            if (patients >= 0 && row.cell(patients).isEmpty()) {
                throw fault(row, "the patient is missing");
            }
            try {
                labels.add(new Label(
                        record, row.cell(patients >= 0 ? patients : records), Diagnoses.classOf(row.cell(classes))));
            } catch (IllegalArgumentException e) {
                throw fault(row, String.valueOf(e.getMessage()));
            }
        }
        // The order of the rows must not change the model.
        labels.sort(Comparator.comparing(Label::file));
        return labels;
    }

    private int column(Row header, Set<String> titles) throws BadInputException {
        int[] columns = header.columns(titles);
        if (columns.length > 1) {
            throw fault(
                    header,
                    "keep only one of the columns " + BadInputException.quote(header.cell(columns[0])) + " and "
                            + BadInputException.quote(header.cell(columns[1])));
        }
        return columns.length == 0 ? -1 : columns[0];
    }

    /** A record may be named without its extension. One that is not there is reported when it is read. */
    private Path locate(Row row, String name) throws BadInputException {
        if (name.isEmpty() || name.matches("/.*|(.*/)?\\.\\.(/.*)?|.*\\p{Cc}.*")) {
            throw fault(row, BadInputException.quote(name) + " is not the name of a record inside the folder");
        }
        Path named;
        try {
            named = folder.resolve(name).normalize();
        } catch (InvalidPathException e) {
            throw fault(row, BadInputException.quote(name) + " cannot name a file in this locale; set LC_ALL=C.UTF-8");
        }
        Path header = Path.of(named + ".hea");
        List<Path> alike = byName.getOrDefault(name, List.of());
        if (Files.exists(header) || Files.exists(named) || alike.isEmpty()) {
            return Files.exists(header) ? header : named;
        }
        if (alike.size() > 1) {
            throw fault(row, "several files are named " + BadInputException.quote(name) + "; add the extension");
        }
        return alike.get(0).normalize();
    }

    private BadInputException fault(Row row, String cause) {
        return new BadInputException(file, "line " + row.line() + ": " + cause);
    }
}
