package dev.beatwire.hal.source;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** A running ADC. One thread reads it. Every tick of the sample clock is accounted for: measured, or lost. */
public interface SampleSource extends Closeable {
    int rateHz();

    /** Waits for the next samples and fills the block. Returns false when a bench signal has ended. */
    boolean read(SampleBlock block) throws IOException;

    /** What was wrong with a bench signal's file, each a line that names it. */
    default List<String> warnings() {
        return List.of();
    }
}
