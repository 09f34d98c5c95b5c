package dev.beatwire.analysis.study;

import dev.beatwire.analysis.filter.Conditioning;
import dev.beatwire.analysis.recording.Stretches;
import dev.beatwire.formats.signal.Signal;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;

/** Reads stretches of one channel, conditioned, in one pass. */
public final class SampleReader implements Closeable {
    private final Signal signal;
    private final double unitsPerCount;
    private final Conditioning conditioning;
    private final Stretches stretches;

    SampleReader(Signal signal, double unitsPerCount, Conditioning conditioning) {
        this.signal = signal;
        stretches = new Stretches(signal);
        this.unitsPerCount = unitsPerCount;
        this.conditioning = conditioning;
    }

    public double rateHz() {
        return signal.rateHz();
    }

    /** The samples that cover those times. No stretch may start before the one read last; they may overlap. */
    public Samples read(double fromSeconds, double toSeconds) throws IOException {
        long margin = (long) (Conditioning.SETTLING_SECONDS * rateHz());
        long first = Math.max(0, (long) Math.floor(fromSeconds * rateHz()));
        int length = (int) Math.max(0, (long) Math.ceil(toSeconds * rateHz()) + 1 - first);
        long start = Math.max(0, first - margin);
        int wanted = (int) (first + length + margin - start);
        int[] counts = stretches.read(start, wanted);
        double[] values = new double[wanted];
        Arrays.setAll(values, i -> counts[i] == Signal.MISSING ? Double.NaN : counts[i] * unitsPerCount);
        conditioning.apply(values);
        int skipped = (int) (first - start);
        return new Samples(first / rateHz(), rateHz(), Arrays.copyOfRange(values, skipped, skipped + length));
    }

    @Override
    public void close() throws IOException {
        signal.close();
    }
}
