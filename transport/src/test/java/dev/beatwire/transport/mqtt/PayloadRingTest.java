package dev.beatwire.transport.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;

class PayloadRingTest {
    @Test
    void shouldDropAndCountWhenFullAndKeepWhatItHad() {
        PayloadRing ring = new PayloadRing(8);
        ring.accept(new byte[] {1, 2, 3}, 3);
        ring.accept(new byte[] {4, 5}, 2);
        assertThat(ring.dropped()).isEqualTo(1);
        assertThat(ring.poll()).containsExactly(1, 2, 3);
        assertThat(ring.poll()).isNull();
    }

    @Test
    void shouldHandPayloadsWholeAndInOrderToAnotherThread() {
        PayloadRing ring = new PayloadRing(256);
        int total = 200_000;
        Thread writer = new Thread(() -> {
            for (int i = 0; i < total; i++) {
                ring.accept(ByteBuffer.allocate(16).putInt(i).putInt(~i).array(), 8 + i % 8);
            }
        });
        writer.start();
        int received = 0;
        int last = -1;
        while (writer.isAlive() || !ring.isEmpty()) {
            byte[] payload = ring.poll();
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
}
