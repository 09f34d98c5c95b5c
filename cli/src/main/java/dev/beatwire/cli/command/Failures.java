package dev.beatwire.cli.command;

import dev.beatwire.formats.signal.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.util.Objects;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Turns what went wrong into a line for the user and an exit code. */
final class Failures {
    static final int OTHER = 1;
    static final int BAD_INPUT = 2;

    private Failures() {}

    static int report(Exception failure, PrintWriter err) {
        if (failure instanceof FileSystemException trouble) {
            err.println("beatwire: " + trouble.getFile() + ": " + reason(trouble));
        } else if (failure instanceof IOException) {
            err.println("beatwire: " + failure.getMessage());
        } else {
            err.println("beatwire: this is a bug; please report it with the lines below");
            failure.printStackTrace(err);
        }
        err.flush();
        return failure instanceof BadInputException || failure instanceof FileAlreadyExistsException
                ? BAD_INPUT
                : OTHER;
    }

    private static String reason(FileSystemException trouble) {
        if (trouble instanceof FileAlreadyExistsException) {
            return "is a file, where a folder is needed";
        }
        if (trouble instanceof AccessDeniedException) {
            return "no permission";
        }
        return Objects.requireNonNullElse(trouble.getReason(), "no such file or folder");
    }

    static void requireWithin(CommandSpec command, String option, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            String range = (least + " to " + most).replaceAll("\\.0\\b", "");
            throw new ParameterException(command.commandLine(), option + " must be from " + range);
        }
    }
}
