package dev.beatwire.device.recorder;

import dev.beatwire.formats.signal.Signal;
import dev.beatwire.hal.source.SampleBlock;

/** The last half hour of samples as they came from the ADC, by their number. */
final class RawHistory {
    private static final int KEPT_SECONDS = 1800;

    private final int[] microvolts;
    private long count;

    RawHistory(int rateHz) {
        microvolts = new int[KEPT_SECONDS * rateHz];
    }

    void add(SampleBlock block) {
        for (int i = 0; i < block.measured(); i++) {
            microvolts[(int) (count++ % microvolts.length)] = block.microvolts()[i];
        }
        for (long i = 0; i < Math.min(block.lost(), microvolts.length); i++) {
            microvolts[(int) ((count + i) % microvolts.length)] = Signal.MISSING;
        }
        count += block.lost();
    }

    long count() {
        return count;
    }

    long oldest() {
        return Math.max(0, count - microvolts.length);
    }

    void copy(long first, int length, int[] into) {
        for (int i = 0; i < length; i++) {
            into[i] = microvolts[(int) ((first + i) % microvolts.length)];
        }
    }
}
