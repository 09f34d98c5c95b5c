package dev.beatwire.transport.mqtt;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.tinylog.Logger;

/**
 * Receives every recorder's feed. The broker keeps the session, and hears that a message arrived only after the
 * receiver has returned, so a message whose receiver throws comes again.
 */
public final class FeedSubscriber implements AutoCloseable {
    private static final int WATCH_MILLIS = 200;

    private final Connection connection;
    private final CountDownLatch subscribed = new CountDownLatch(1);

    private FeedSubscriber(Broker broker) {
        connection = new Connection(broker, "beatwire-center", true, this::subscribe);
    }

    /** Returns once subscribed. The receiver gets a recorder's id and a payload, one at a time. */
    public static FeedSubscriber start(Broker broker, BiConsumer<String, byte[]> receiver)
            throws IOException, InterruptedException {
        FeedSubscriber subscriber = new FeedSubscriber(broker);
        subscriber.connection.client().setCallback(new Delivery(receiver));
        subscriber.connection.start();
        if (!subscriber.subscribed.await(2L * Connection.TIMEOUT_MILLIS, TimeUnit.MILLISECONDS)) {
            subscriber.close();
            throw new IOException("cannot subscribe at " + broker);
        }
        return subscriber;
    }

    private void subscribe(MqttAsyncClient client) throws MqttException, InterruptedException {
        client.subscribe(Topics.ALL_FEEDS, Connection.QOS).waitForCompletion(Connection.TIMEOUT_MILLIS);
        subscribed.countDown();
        while (client.isConnected()) {
            Thread.sleep(WATCH_MILLIS);
        }
    }

    @Override
    public void close() {
        connection.close();
    }

    private record Delivery(BiConsumer<String, byte[]> receiver) implements MqttCallback {
        @Override
        public void messageArrived(String topic, MqttMessage message) {
            Topics.recorderOf(topic)
                    .ifPresentOrElse(
                            id -> receiver.accept(id, message.getPayload()),
                            () -> Logger.warn("ignored a message whose topic has no valid recorder id"));
        }

        @Override
        public void connectionLost(Throwable cause) {
            Logger.warn("the feed stopped: {}", Objects.requireNonNullElse(cause.getCause(), cause));
        }

        @Override
        public void deliveryComplete(IMqttDeliveryToken token) {}
    }
}
