package dev.beatwire.analysis.study;

import java.io.IOException;
import java.util.function.DoubleConsumer;

/** One kind of study, with its options. */
public interface Study {
    /**
     * Tells how far it has got, from 0 to 1. A record that does not suit the study is no failure: its outcome has a
     * reason in place of figures.
     */
    Outcome of(Subject subject, DoubleConsumer progress) throws IOException;
}
