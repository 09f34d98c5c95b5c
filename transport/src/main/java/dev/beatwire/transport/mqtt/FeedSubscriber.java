package dev.beatwire.transport.mqtt;

import dev.beatwire.transport.spool.Receipt;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.tinylog.Logger;

/** The cardiocenter's end of the link. A recorder gets a payload's receipt only after the receiver has returned. */
public final class FeedSubscriber implements AutoCloseable {
    private static final int WATCH_MILLIS = 200;

    /** Called for one message at a time. If it throws, nothing is acknowledged and the message comes again. */
    public interface Receiver {
        /** Keeps the payload for good. Returns what to republish as JSON, if anything. */
        Optional<String> store(String recorderId, byte[] payload);

        void noteStatus(String recorderId, byte[] json);
    }

    private final Receiver receiver;
    private final Connection connection;
    private final CountDownLatch subscribed = new CountDownLatch(1);

    private FeedSubscriber(Broker broker, Receiver receiver) {
        this.receiver = receiver;
        connection = new Connection(broker, "beatwire-center", this::subscribe, this::receive);
    }

    /** Waits a little for the subscription; if the broker is away, it returns and keeps trying. */
    public static FeedSubscriber start(Broker broker, Receiver receiver) throws InterruptedException {
        FeedSubscriber subscriber = new FeedSubscriber(broker, receiver);
        subscriber.connection.start();
        if (!subscriber.subscribed.await(3, TimeUnit.SECONDS)) {
            Logger.info("not yet subscribed at {}", broker);
        }
        return subscriber;
    }

    /** The broker keeps a command for a recorder that is away, but for the live pace, which would come too late. */
    public void send(String recorderId, Command command) throws IOException {
        try {
            int qos = command instanceof Command.Live ? 0 : Connection.QOS;
            connection
                    .publish(Topics.of(recorderId, Topics.COMMAND), command.text(), qos, false)
                    .waitForCompletion(Connection.TIMEOUT_MILLIS);
        } catch (MqttException e) {
            throw new IOException("the broker cannot be reached", e);
        }
    }

    private void subscribe(MqttAsyncClient client) throws MqttException, InterruptedException {
        connection.subscribe(Topics.of("+", Topics.FEED), Topics.of("+", Topics.STATUS));
        subscribed.countDown();
        while (client.isConnected()) {
            Thread.sleep(WATCH_MILLIS);
        }
    }

    private void receive(String topic, byte[] payload) throws MqttException {
        String id = Topics.recorderOf(topic).orElse(null);
        if (id == null) {
            Logger.warn("ignored a message whose topic has no valid recorder id");
        } else if (topic.endsWith(Topics.STATUS)) {
            receiver.noteStatus(id, payload);
        } else {
            Optional<String> json = receiver.store(id, payload);
            if (json.isPresent()) {
                connection.publish(Topics.of(id, Topics.JSON), json.get(), Connection.QOS, false);
            }
            // QoS 0: a lost receipt only makes the message come again.
            byte[] receipt =
                    ByteBuffer.allocate(Long.BYTES).putLong(Receipt.of(payload)).array();
            connection.client().publish(Topics.of(id, Topics.ACK), receipt, 0, false);
        }
    }

    @Override
    public void close() {
        connection.close();
    }
}
