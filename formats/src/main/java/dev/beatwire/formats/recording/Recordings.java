package dev.beatwire.formats.recording;

import dev.beatwire.formats.signal.BadInputException;
import dev.beatwire.formats.signal.Signal;
import dev.beatwire.formats.wfdb.WfdbSignal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opens recordings as users name them. */
public final class Recordings {
    private static final String HEADER = ".hea";

    private Recordings() {}

    /** Opens a channel by index or name; without either, the first ECG channel. */
    public static Signal open(Path path, @Nullable String channel) throws IOException {
        Optional<Path> header = header(path);
        if (header.isEmpty()) {
            BadInputException.requireReadable(path);
            throw new BadInputException(path, "not a WFDB header; name a record by its .hea file");
        }
        return WfdbSignal.open(header.get(), channel);
    }

    /** The file's name without its extension, which names its results; absent if the path names no recording. */
    public static Optional<String> nameOf(Path path) {
        return header(path).map(Recordings::withoutExtension);
    }

    /** A name that is all dots up to its extension stays whole, so that it can never be a parent folder. */
    public static String withoutExtension(Path file) {
        return file.getFileName().toString().replaceFirst("^(.*[^.].*)\\.[^.]*$", "$1");
    }

    private static Optional<Path> header(Path path) {
        return Stream.of(Path.of(path + HEADER), path)
                .filter(file -> Files.isRegularFile(file)
                        && file.getFileName().toString().matches("(?i).*[^.].*\\.hea"))
                .findFirst();
    }
}
