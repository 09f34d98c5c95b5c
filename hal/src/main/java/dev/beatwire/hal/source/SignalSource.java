package dev.beatwire.hal.source;

import dev.beatwire.formats.signal.Signal;
import java.io.IOException;

/** A recording's samples as they are, with no chip between and no waiting. */
public final class SignalSource implements SampleSource {
    private final Signal signal;
    private final int[] sample = new int[1];

    /** Takes over a signal whose rate is a whole number. */
    public SignalSource(Signal signal) {
        this.signal = signal;
    }

    @Override
    public int rateHz() {
        return (int) signal.rateHz();
    }

    @Override
    public boolean read(SampleBlock block) throws IOException {
        block.clear();
        while (!block.isComplete() && signal.read(sample, 0, 1) > 0) {
            if (sample[0] == Signal.MISSING) {
                block.addLost(1);
            } else {
                block.add(sample[0]);
            }
        }
        return block.measured() > 0 || block.lost() > 0;
    }

    @Override
    public void close() throws IOException {
        signal.close();
    }
}
