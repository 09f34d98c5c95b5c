package dev.beatwire.transport.mqtt;

import java.util.concurrent.ThreadLocalRandom;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.tinylog.Logger;

/**
 * One Paho client, kept connected by a thread of our own, since Paho's reconnect skips a failed first attempt. Every
 * wait has a timeout, because Paho's own may never end.
 */
final class Connection implements AutoCloseable {
    static final int QOS = 1;
    static final int TIMEOUT_MILLIS = 10_000;

    private static final int KEEP_ALIVE_SECONDS = 30;
    private static final int FIRST_RETRY_MILLIS = 250;
    private static final int LONGEST_RETRY_MILLIS = 8000;
    private static final int GOODBYE_MILLIS = 500;

    /** What to do while connected. It returns or throws when the connection is lost. */
    interface Session {
        void run(MqttAsyncClient client) throws MqttException, InterruptedException;
    }

    private final Broker broker;
    private final MqttAsyncClient client;
    private final MqttConnectOptions options = new MqttConnectOptions();
    private final Thread thread;
    private volatile boolean closed;

    Connection(Broker broker, String clientId, boolean brokerKeepsSession, Session session) {
        this.broker = broker;
        try {
            client = new MqttAsyncClient(broker.url().toString(), clientId, new MemoryPersistence());
        } catch (MqttException e) {
            throw new IllegalStateException("cannot make an MQTT client for " + broker, e);
        }
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setCleanSession(!brokerKeepsSession);
        options.setKeepAliveInterval(KEEP_ALIVE_SECONDS);
        options.setConnectionTimeout(TIMEOUT_MILLIS / 2000);
        options.setUserName(broker.username());
        if (broker.password() != null) {
            options.setPassword(broker.password().toCharArray());
        }
        thread = new Thread(() -> keepConnected(session), clientId);
        thread.setDaemon(true);
    }

    MqttAsyncClient client() {
        return client;
    }

    void start() {
        thread.start();
    }

    private void keepConnected(Session session) {
        int retryMillis = FIRST_RETRY_MILLIS;
        String lastTrouble = "";
        try {
            while (!closed) {
                String trouble = "connection lost";
                try {
                    client.connect(options).waitForCompletion(TIMEOUT_MILLIS);
                    Logger.info("{} is connected to {}", client.getClientId(), broker);
                    retryMillis = FIRST_RETRY_MILLIS;
                    lastTrouble = "";
                    session.run(client);
                } catch (MqttException e) {
                    trouble = e.getCause() == null
                            ? String.valueOf(e.getMessage())
                            : e.getCause().toString();
                }
                if (!closed && !trouble.equals(lastTrouble)) {
                    Logger.warn("broker {}: {}; trying again", broker, trouble);
                    lastTrouble = trouble;
                }
                disconnect();
                Thread.sleep(retryMillis / 2 + ThreadLocalRandom.current().nextInt(retryMillis));
                retryMillis = Math.min(LONGEST_RETRY_MILLIS, 2 * retryMillis);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void disconnect() {
        try {
            client.disconnectForcibly(0, GOODBYE_MILLIS, client.isConnected());
        } catch (MqttException e) {
            Logger.debug(e, "the connection was gone already");
        }
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
        try {
            thread.join(TIMEOUT_MILLIS);
            disconnect();
            client.close(true);
        } catch (MqttException e) {
            Logger.debug(e, "the client was still connecting");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
