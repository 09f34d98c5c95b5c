package dev.beatwire.formats.signal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that the user must mend. The message is one line that names the file and the cause. */
public final class BadInputException extends IOException {
    private static final long serialVersionUID = 1L;
    private static final int LONGEST_QUOTE = 40;

    public BadInputException(Path file, String cause) {
        super(file + ": " + cause);
    }

    /** Throws unless the path is a file that can be read. */
    public static void requireReadable(Path file) throws BadInputException {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file, "is a folder, not a file");
        }
        if (!Files.exists(file)) {
            throw new BadInputException(file, "no such file");
        }
        if (!Files.isReadable(file)) {
            throw new BadInputException(file, "no permission to read it");
        }
    }

    /** Quotes a file's own text for a message: short, and with nothing that a terminal would act on. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + shown.replaceAll("\\p{C}", "?") + "'";
    }
}
