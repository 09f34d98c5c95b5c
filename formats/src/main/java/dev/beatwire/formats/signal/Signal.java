package dev.beatwire.formats.signal;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** One ECG channel, read once from start to end by one thread. */
public interface Signal extends Closeable {
    /** Stands in for a sample that the recording does not have. */
    int MISSING = Integer.MIN_VALUE;

    double rateHz();

    /** Returns how many samples were stored, which is 0 only at the end. */
    int read(int[] microvolts, int offset, int length) throws IOException;

    /** What is wrong with the source but did not stop the reading, each a line that names the file. */
    default List<String> warnings() {
        return List.of();
    }

    @Override
    default void close() throws IOException {}
}
