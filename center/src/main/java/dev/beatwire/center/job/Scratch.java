package dev.beatwire.center.job;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.stream.Stream;
import org.tinylog.Logger;

/** A temporary folder that only this user can read, for the length of one request or job. */
public final class Scratch implements Closeable {
    private static final String PREFIX = "beatwire-upload";
    /** Far longer than a request or an analysis leaves its folder untouched. */
    private static final Duration ABANDONED_AFTER = Duration.ofHours(6);

    private final Path folder;
    private int files;

    public Scratch() throws IOException {
        folder = Files.createTempDirectory(PREFIX);
    }

    /** Deletes those that a killed instance left. */
    static void sweep(long nowMs) {
        File[] folders = new File(System.getProperty("java.io.tmpdir"))
                .listFiles(file -> file.getName().matches(PREFIX + "\\d+")
                        && file.lastModified() < nowMs - ABANDONED_AFTER.toMillis());
        for (File abandoned : folders == null ? new File[0] : folders) {
            try {
                delete(abandoned.toPath());
            } catch (IOException e) {
                Logger.debug(e, "a temporary folder is another user's");
            }
        }
    }

    public Path newFile() {
        return folder.resolve(files++ + ".sent");
    }

    public Path resolve(String name) {
        return folder.resolve(name);
    }

    private static void delete(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(path);
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    @Override
    public void close() throws IOException {
        delete(folder);
    }
}
