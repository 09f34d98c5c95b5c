package dev.beatwire.formats.text;

import static dev.beatwire.formats.signal.BadInputException.quote;

import dev.beatwire.formats.signal.BadInputException;
import dev.beatwire.formats.signal.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A plain list of RR intervals: one to a line, or all on one line, under any title or header. */
public final class RrList {
    private static final int MAX_BYTES = 32 << 20;
    private static final double SHORTEST_SECONDS = 0.02;
    private static final double LONGEST_SECONDS = 3600;
    /** No heart's usual interval is over 20 s or under 20 ms, so the median tells the two units apart. */
    private static final double MEDIAN_BETWEEN_UNITS = 20;

    private static final int FEWEST_TO_SEE_A_RISE = 5;

    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,3})?");
    private static final Pattern PADDING = Pattern.compile("^[\\h\"';]++|(?<![\\h\"';,])[\\h\"';,]++$|^,++$");

    /** A first interval that went wrong must not pass for a title. */
    private static final Pattern BROKEN_VALUE =
            Pattern.compile("(?i:[-+]?(nan|inf|infinity|n/?a|null))|#[A-Z/0]+[!?]|#N/A|[-+\\d.,]+\\h*\\p{L}*");

    private record Cell(int line, String text) {
        double value() {
            return Double.parseDouble(text.replace(',', '.'));
        }
    }

    private RrList() {}

    /** Returns seconds, without any that are 0. The file's are seconds if their median is under 20, and otherwise milliseconds. */
    public static double[] read(Path file, Consumer<String> warnings) throws IOException {
        BadInputException.requireReadable(file);
        if (Files.size(file) > MAX_BYTES) {
            throw new BadInputException(file, "a list of intervals may have at most 32 MiB");
        }
        List<Cell> all = cells(file);
        // Some monitors write 0 where they lost the pulse. It takes no time, so the beats after it keep their places.
        List<Cell> cells = all.stream().filter(cell -> cell.value() != 0).toList();
        if (cells.size() < all.size()) {
            warnings.accept(file + ": left out " + (all.size() - cells.size()) + " intervals of 0");
        }
        if (cells.isEmpty()) {
            throw new BadInputException(file, "holds no intervals; expected one number to a line");
        }
        if (cells.size() >= FEWEST_TO_SEE_A_RISE
                && IntStream.range(1, cells.size())
                        .allMatch(i -> cells.get(i).value() > cells.get(i - 1).value())
                && cells.get(cells.size() - 1).value() > 2 * cells.get(0).value()) {
            throw new BadInputException(
                    file, "the numbers rise from line to line, as times or row numbers do; expected intervals alone");
        }
        double median = cells.stream().mapToDouble(Cell::value).sorted().toArray()[cells.size() / 2];
        boolean inSeconds = median < MEDIAN_BETWEEN_UNITS;
        double[] seconds = new double[cells.size()];
        for (int i = 0; i < seconds.length; i++) {
            Cell cell = cells.get(i);
            seconds[i] = cell.value() / (inSeconds ? 1 : 1000);
            if (seconds[i] < SHORTEST_SECONDS || seconds[i] > LONGEST_SECONDS) {
                throw new BadInputException(
                        file,
                        "line " + cell.line() + ": " + quote(cell.text())
                                + " is no interval from 20 ms to an hour, in the "
                                + (inSeconds ? "seconds" : "milliseconds") + " of the others");
            }
        }
        return seconds;
    }

    private static List<Cell> cells(Path file) throws IOException {
        List<String> lines = Normalizer.normalize(TextFiles.read(file), Normalizer.Form.NFKC)
                .lines()
                .map(line -> PADDING.matcher(line).replaceAll(""))
                .toList();
        long withDigitsOnly = lines.stream().filter(RrList::isNumeric).count();
        List<Cell> cells = new ArrayList<>();
        boolean underAHeader = false;
        for (int number = 1; number <= lines.size(); number++) {
            String line = lines.get(number - 1);
            boolean title = cells.isEmpty()
                    && !isNumeric(line)
                    && !BROKEN_VALUE.matcher(line).matches()
                    && !(underAHeader
                            && line.matches("\\S+\\h\\d{3,4}")
                            && number < lines.size()
                            && isNumeric(lines.get(number)));
            underAHeader |= title && !line.isEmpty();
            if (line.isEmpty()
                    || title
                    || (line.startsWith("#") && !BROKEN_VALUE.matcher(line).matches())) {
                continue;
            }
            String separators = line.matches(".*[\\h;].*") ? ",?[\\h;\"]+" : "[,\"]+";
            for (String text : withDigitsOnly == 1 ? line.split(separators, -1) : new String[] {line}) {
                if (!NUMBER.matcher(text).matches()) {
                    throw new BadInputException(file, "line " + number + ": expected one number, not " + quote(text));
                }
                cells.add(new Cell(number, text));
            }
        }
        return cells;
    }

    private static boolean isNumeric(String line) {
        return !line.isEmpty()
                && line.matches("[-+\\d.,;eE\"\\h]+")
                && line.chars().anyMatch(Character::isDigit);
    }
}
