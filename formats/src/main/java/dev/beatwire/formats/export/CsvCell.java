package dev.beatwire.formats.export;

/** A user's text in a CSV file. */
public final class CsvCell {
    private CsvCell() {}

    /** Text that stays one cell, and that no spreadsheet takes for a formula. */
    public static String of(String text) {
        String line = text.replaceAll("[\\p{C}\\p{Z}]", " ").strip();
        // A spreadsheet that splits at semicolons would start a cell after each.
        line = line.replaceAll("(^|;)([ \"]*[-=+@])", "$1'$2");
        return line.matches(".*[,;\"].*") ? "\"" + line.replace("\"", "\"\"") + "\"" : line;
    }
}
