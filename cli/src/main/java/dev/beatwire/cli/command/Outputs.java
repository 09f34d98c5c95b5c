package dev.beatwire.cli.command;

import dev.beatwire.formats.recording.Recordings;
import dev.beatwire.formats.signal.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Names each input's results, so that two inputs of one name cannot overwrite each other's. */
final class Outputs {
    private final Map<String, Path> firstOfName = new HashMap<>();
    private final Function<Path, Optional<String>> naming;

    Outputs(List<Path> files, Function<Path, Optional<String>> naming) {
        this.naming = naming;
        files.forEach(file -> naming.apply(file).ifPresent(name -> firstOfName.putIfAbsent(name, file)));
    }

    static Optional<String> nameOfPlainFile(Path file) {
        return Optional.of(file).filter(Files::isRegularFile).map(Recordings::withoutExtension);
    }

    String nameOf(Path file) throws BadInputException {
        Optional<String> name = naming.apply(file);
        if (name.isEmpty()) {
            BadInputException.requireReadable(file);
            throw new BadInputException(file, "not a regular file");
        }
        if (!file.equals(firstOfName.get(name.get()))) {
            throw new BadInputException(
                    file, "would overwrite the results of " + firstOfName.get(name.get()) + "; give it another --out");
        }
        return name.get();
    }
}
