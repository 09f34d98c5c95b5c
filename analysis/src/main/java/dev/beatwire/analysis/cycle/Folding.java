package dev.beatwire.analysis.cycle;

import dev.beatwire.analysis.study.SampleReader;
import dev.beatwire.analysis.study.Samples;
import java.io.IOException;

/** A rule that says which moments of a record have the same phase. A row is a cycle, and rows start in order. */
public interface Folding {
    /** In each row. */
    int POINTS = 400;

    int rows();

    /** The times of a row's points and of the next row's first: one more than {@link #POINTS}. */
    double[] times(int row);

    /** Whether a moment belongs to the cycles that are studied. */
    boolean holds(double seconds);

    /** Of each point, in milliseconds from the R mark. */
    double[] phasesMillis();

    /** Takes each row's values, with NaN where there is none. */
    interface Reader {
        void row(int row, double[] values);
    }

    /** Reads the channel in one pass, a minute at a time. */
    default void read(SampleReader channel, Reader reader) throws IOException {
        Samples samples = null;
        double heldUntil = 0;
        for (int row = 0; row < rows(); row++) {
            double[] times = times(row);
            if (samples == null || times[POINTS] > heldUntil) {
                heldUntil = times[POINTS] + 60;
                samples = channel.read(times[0] - 2 / channel.rateHz(), heldUntil + 2 / channel.rateHz());
            }
            double[] values = new double[times.length];
            for (int point = 0; point < times.length; point++) {
                values[point] = holds(times[point]) ? samples.at(times[point]) : Double.NaN;
            }
            reader.row(row, values);
        }
    }
}
