package dev.beatwire.transport.spool;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beatwire.transport.wire.Priority;
import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;

class PayloadRingTest {
    @Test
    void shouldDropAndCountWhenFullAndKeepWhatItHad() {
        PayloadRing ring = new PayloadRing(8);
        ring.accept(Priority.FEED, new byte[] {1, 2, 3}, 3);
        ring.accept(Priority.FEED, new byte[] {4, 5}, 2);
        assertThat(ring.dropped()).isEqualTo(1);
        assertThat(poll(ring)).containsExactly(1, 2, 3);
        assertThat(poll(ring)).isNull();
    }

    @Test
    void shouldHandPayloadsWholeAndInOrderToAnotherThread() {
        PayloadRing ring = new PayloadRing(256);
        int total = 200_000;
        Thread writer = new Thread(() -> {
            for (int i = 0; i < total; i++) {
                ring.accept(
                        Priority.FEED,
                        ByteBuffer.allocate(16).putInt(i).putInt(~i).array(),
                        8 + i % 8);
            }
        });
        writer.start();
        int received = 0;
        int last = -1;
        while (writer.isAlive() || !ring.isEmpty()) {
            byte[] payload = poll(ring);
            if (payload != null) {
                int number = ByteBuffer.wrap(payload).getInt();
                assertThat(number)
                        .isGreaterThan(last)
                        .isEqualTo(~ByteBuffer.wrap(payload).getInt(4));
                assertThat(payload).hasSize(8 + number % 8);
                last = number;
                received++;
            }
        }
        assertThat(received + ring.dropped()).isEqualTo(total);
    }

    private static byte[] poll(PayloadRing ring) {
        PayloadRing.Entry entry = ring.peek();
        if (entry == null) {
            return null;
        }
        ring.remove();
        return entry.payload();
    }
}
