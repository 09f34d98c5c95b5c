package dev.beatwire.transport.mqtt;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.tinylog.Logger;

/**
 * Empties a ring to the broker, in order, on a thread of its own. What the broker has not acknowledged when a
 * connection breaks is sent again, so a receiver may see a message twice.
 */
public final class FeedPublisher implements AutoCloseable {
    /** Paho refuses an eleventh message in flight, and frees a place only some time after its acknowledgement. */
    private static final int WINDOW = 4;

    private static final int IDLE_MILLIS = 50;

    private final PayloadRing ring;
    private final String topic;
    private final Connection connection;
    private final List<byte[]> unacknowledged = new ArrayList<>();
    private volatile boolean busy;
    private long droppedReported;

    private FeedPublisher(Broker broker, String recorderId, PayloadRing ring) {
        this.ring = ring;
        topic = Topics.feedOf(recorderId);
        connection = new Connection(broker, "beatwire-recorder-" + recorderId, false, this::publish);
    }

    /** Returns at once, whether or not the broker can be reached. */
    public static FeedPublisher start(Broker broker, String recorderId, PayloadRing ring) {
        FeedPublisher publisher = new FeedPublisher(broker, recorderId, ring);
        publisher.connection.start();
        return publisher;
    }

    /** Whether the broker has acknowledged everything that entered the ring. */
    public boolean isDrained() {
        return ring.isEmpty() && !busy;
    }

    private void publish(MqttAsyncClient client) throws MqttException, InterruptedException {
        while (client.isConnected()) {
            if (ring.dropped() > droppedReported) {
                Logger.warn("{} messages were dropped while the ring was full", ring.dropped() - droppedReported);
                droppedReported = ring.dropped();
            }
            busy = true;
            for (byte[] payload; unacknowledged.size() < WINDOW && (payload = ring.poll()) != null; ) {
                unacknowledged.add(payload);
            }
            List<IMqttToken> tokens = new ArrayList<>();
            for (byte[] payload : unacknowledged) {
                tokens.add(client.publish(topic, payload, Connection.QOS, false));
            }
            for (IMqttToken token : tokens) {
                token.waitForCompletion(Connection.TIMEOUT_MILLIS);
            }
            unacknowledged.clear();
            busy = false;
            if (tokens.isEmpty()) {
                Thread.sleep(IDLE_MILLIS);
            }
        }
    }

    @Override
    public void close() {
        connection.close();
    }
}
