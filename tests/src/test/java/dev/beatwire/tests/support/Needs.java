package dev.beatwire.tests.support;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** What a test needs from outside. Where it is absent the test skips with a reason, but in CI it fails. */
public final class Needs {
    public static final Path ROOT =
            Path.of(System.getProperty("beatwire.root", "")).toAbsolutePath();

    private Needs() {}

    public static Path data(String folder) {
        Path path = ROOT.resolve(System.getenv().getOrDefault("BEATWIRE_DATA", "../shared/data"))
                .resolve(folder);
        return present(Stream.of(path), "the recordings in " + path + "; set BEATWIRE_DATA");
    }

    public static Path program(String name) {
        String[] folders = (System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator);
        return present(Arrays.stream(folders).map(folder -> Path.of(folder, name)), "the program " + name);
    }

    /** The folder of PostgreSQL's server programs, where Debian puts it. */
    public static Path postgres() {
        String[] versions = new File("/usr/lib/postgresql").list();
        return present(
                        Arrays.stream(versions == null ? new String[0] : versions)
                                .map(version -> Path.of("/usr/lib/postgresql", version, "bin/initdb")),
                        "a PostgreSQL server")
                .getParent();
    }

    /** Debian's Python, with a module from Debian's packages. */
    public static Path python(String module) {
        // The folder alone proves nothing: a module's compiled half is a package of its own.
        Path source = Path.of("/usr/lib/python3/dist-packages", module, "__init__.py");
        present(Stream.of(source), "the package python3-" + module);
        return Path.of("/usr/bin/python3");
    }

    private static Path present(Stream<Path> places, String what) {
        Optional<Path> found = places.filter(Files::exists).findFirst();
        if (!"true".equals(System.getenv("CI"))) {
            Assumptions.assumeTrue(found.isPresent(), "needs " + what);
        }
        return found.orElseThrow(() -> new AssertionError("CI needs " + what));
    }
}
