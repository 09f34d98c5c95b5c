package dev.beatwire.transport.mqtt;

import dev.beatwire.transport.spool.Spool;
import dev.beatwire.transport.wire.Priority;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.tinylog.Logger;

/**
 * The recorder's end of the link. It sends what the spool holds, urgent messages first, and sends again what the
 * cardiocenter has not acknowledged in time, so a receiver may see a message twice.
 */
public final class FeedPublisher implements AutoCloseable {
    /** Messages of each priority that may wait for their receipt; all that an urgent one can find ahead of it. */
    private static final int WINDOW = 16;

    private static final long FIRST_PATIENCE_NANOS = 5_000_000_000L;
    /** With no cardiocenter there, the radio should not be kept awake. */
    private static final long LONGEST_PATIENCE_NANOS = 120_000_000_000L;

    private static final int IDLE_MILLIS = 50;
    private static final String OFFLINE = "{\"online\":false}";

    private final Spool spool;
    private final String recorderId;
    private final LongSupplier droppedBeforeSpool;
    private final Consumer<Command> commands;
    private final Connection connection;
    private final Semaphore receipts = new Semaphore(0);

    private FeedPublisher(
            Broker broker,
            String recorderId,
            Spool spool,
            LongSupplier droppedBeforeSpool,
            Consumer<Command> commands) {
        this.spool = spool;
        this.recorderId = recorderId;
        this.droppedBeforeSpool = droppedBeforeSpool;
        this.commands = commands;
        connection = new Connection(broker, Topics.clientOf(recorderId), this::publish, this::receive);
        connection.setLastWill(Topics.of(recorderId, Topics.STATUS), OFFLINE);
    }

    /** Returns at once, whether or not the broker can be reached. Commands come on a thread of the link. */
    public static FeedPublisher start(
            Broker broker,
            String recorderId,
            Spool spool,
            LongSupplier droppedBeforeSpool,
            Consumer<Command> commands) {
        FeedPublisher publisher = new FeedPublisher(broker, recorderId, spool, droppedBeforeSpool, commands);
        publisher.connection.start();
        return publisher;
    }

    private void publish(MqttAsyncClient client) throws MqttException, InterruptedException, IOException {
        connection.subscribe(Topics.of(recorderId, Topics.ACK), Topics.of(recorderId, Topics.COMMAND));
        Set<Long> sent = new HashSet<>();
        String published = "";
        long patience = FIRST_PATIENCE_NANOS;
        long waitingSince = System.nanoTime();
        while (client.isConnected()) {
            String status = status();
            if (!status.equals(published)) {
                connection
                        .publish(Topics.of(recorderId, Topics.STATUS), status, Connection.QOS, true)
                        .waitForCompletion(Connection.TIMEOUT_MILLIS);
                published = status;
            }
            waitingSince = sent.isEmpty() ? System.nanoTime() : waitingSince;
            sendWhatIsNew(client, sent);
            if (receipts.tryAcquire(IDLE_MILLIS, TimeUnit.MILLISECONDS)) {
                receipts.drainPermits();
                patience = FIRST_PATIENCE_NANOS;
                waitingSince = System.nanoTime();
            } else if (System.nanoTime() - waitingSince > patience) {
                sent.clear();
                patience = Math.min(LONGEST_PATIENCE_NANOS, 2 * patience);
            }
        }
    }

    private void sendWhatIsNew(MqttAsyncClient client, Set<Long> sent) throws MqttException, IOException {
        Set<Long> waiting = new HashSet<>();
        List<IMqttToken> tokens = new ArrayList<>();
        for (Priority priority : Priority.values()) {
            for (Map.Entry<Long, byte[]> message : spool.oldest(priority, priority == Priority.STRIP ? 2 : WINDOW)
                    .entrySet()) {
                waiting.add(message.getKey());
                if (sent.add(message.getKey())) {
                    tokens.add(client.publish(
                            Topics.of(recorderId, Topics.FEED), message.getValue(), Connection.QOS, false));
                }
            }
        }
        sent.retainAll(waiting);
        // A link that is left half open shows here, long before the keep-alive would notice.
        for (IMqttToken token : tokens) {
            token.waitForCompletion(Connection.TIMEOUT_MILLIS);
        }
    }

    private String status() {
        return String.format(
                Locale.ROOT,
                "{\"online\":true,\"dropped_urgent\":%d,\"dropped_feed\":%d,\"dropped_strips\":%d}",
                spool.dropped(Priority.URGENT),
                spool.dropped(Priority.FEED) + droppedBeforeSpool.getAsLong(),
                spool.dropped(Priority.STRIP));
    }

    private void receive(String topic, byte[] payload) {
        try {
            if (topic.endsWith(Topics.COMMAND)) {
                commands.accept(
                        Command.parse(new String(payload, 0, Math.min(payload.length, 100), StandardCharsets.UTF_8)));
                return;
            }
            for (ByteBuffer acknowledged = ByteBuffer.wrap(payload); acknowledged.remaining() >= Long.BYTES; ) {
                spool.acknowledge(acknowledged.getLong());
                receipts.release();
            }
        } catch (IOException | IllegalArgumentException e) {
            Logger.warn("ignored a message on {}: {}", topic, e.getMessage());
        }
    }

    @Override
    public void close() {
        connection.close();
    }
}
