package dev.beatwire.analysis.periodic;

import dev.beatwire.analysis.study.SampleReader;
import dev.beatwire.analysis.study.Samples;
import java.io.IOException;
import java.util.stream.IntStream;

/** Clean beats in a row, at about one heart rate. */
@SuppressWarnings("ArrayRecordComponent") // Only carried, never compared.
record Segment(double[] peakSeconds) {
    int cycles() {
        return peakSeconds.length - 1;
    }

    double startSeconds() {
        return peakSeconds[0];
    }

    double endSeconds() {
        return peakSeconds[cycles()];
    }

    double seconds() {
        return endSeconds() - startSeconds();
    }

    double meanInterval() {
        return seconds() / cycles();
    }

    double interval(int cycle) {
        return peakSeconds[cycle + 1] - peakSeconds[cycle];
    }

    double intervalSd() {
        return Math.sqrt(IntStream.range(0, cycles())
                        .mapToDouble(cycle -> Math.pow(interval(cycle) - meanInterval(), 2))
                        .sum()
                / (cycles() - 1));
    }

    /** The mean change from one interval to the next, as a share of an interval. */
    double unevenness() {
        return IntStream.range(1, cycles())
                        .mapToDouble(cycle -> Math.abs(interval(cycle) - interval(cycle - 1)))
                        .average()
                        .orElse(0)
                / meanInterval();
    }

    Samples read(SampleReader reader) throws IOException {
        // Interpolation looks two samples to either side.
        double margin = 3 / reader.rateHz();
        return reader.read(startSeconds() - margin, endSeconds() + margin);
    }
}
