package dev.beatwire.hal.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beatwire.formats.signal.Signal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReadAheadTest {
    @Test
    void shouldPassEverySampleAndLossOnInOrder() throws IOException {
        List<Integer> sent = IntStream.range(0, 5000)
                .map(i -> i % 700 < 3 ? Signal.MISSING : i)
                .boxed()
                .toList();
        var left = sent.iterator();
        Signal signal = new Signal() {
            @Override
            public double rateHz() {
                return 500;
            }

            @Override
            public int read(int[] microvolts, int offset, int length) {
                if (!left.hasNext()) {
                    return 0;
                }
                microvolts[offset] = left.next();
                return 1;
            }
        };
        List<Integer> received = new ArrayList<>();
        try (SampleSource source = new ReadAhead(new SignalSource(signal))) {
            for (SampleBlock block = new SampleBlock(7); source.read(block); ) {
                Arrays.stream(block.microvolts(), 0, block.measured()).forEach(received::add);
                received.addAll(Collections.nCopies((int) block.lost(), Signal.MISSING));
            }
        }
        assertThat(received).isEqualTo(sent);
    }
}
