package dev.beatwire.center.server;

import dev.beatwire.center.broker.EmbeddedBroker;
import dev.beatwire.center.store.Database;
import dev.beatwire.center.store.FeedStore;
import dev.beatwire.center.web.WebServer;
import dev.beatwire.transport.mqtt.Broker;
import dev.beatwire.transport.mqtt.FeedSubscriber;
import java.io.Closeable;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import org.tinylog.Logger;

/** A whole cardiocenter on loopback: database, broker, ingest and page. */
public final class Cardiocenter implements Closeable {
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final int httpPort;
    private final int mqttPort;

    private Cardiocenter(int httpPort, int mqttPort) {
        this.httpPort = httpPort;
        this.mqttPort = mqttPort;
    }

    /** Returns once it serves and is subscribed. A port of 0 means any free one. */
    public static Cardiocenter start(int httpPort, int mqttPort, Path data) throws IOException, InterruptedException {
        Cardiocenter center;
        // Tried first, since Artemis only logs a port that is taken.
        try (ServerSocket http = reserve(httpPort, "--port");
                ServerSocket mqtt = reserve(mqttPort, "--mqtt-port")) {
            center = new Cardiocenter(http.getLocalPort(), mqtt.getLocalPort());
        }
        try {
            center.startParts(data);
        } catch (IOException | InterruptedException | RuntimeException e) {
            center.close();
            throw e;
        }
        return center;
    }

    private static ServerSocket reserve(int port, String option) throws IOException {
        try {
            return new ServerSocket(port, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
        } catch (BindException e) {
            String cause = String.valueOf(e.getMessage());
            String problem = cause.contains("in use") ? " is in use" : " cannot be opened (" + cause + ")";
            throw new IOException("port " + port + problem + "; choose another with " + option, e);
        }
    }

    private void startParts(Path data) throws IOException, InterruptedException {
        Files.createDirectories(data);
        FileChannel lock =
                keep(FileChannel.open(data.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE));
        if (lock.tryLock() == null) {
            throw new IOException(data + ": another cardiocenter is using this folder");
        }
        FeedStore store = new FeedStore(keep(Database.open(data.resolve("beatwire.db"))));
        keep(EmbeddedBroker.start(mqttPort, data.resolve("broker")));
        keep(FeedSubscriber.start(broker(), (id, payload) -> store.ingest(id, payload, System.currentTimeMillis())));
        keep(new WebServer(httpPort, store));
    }

    private <T extends AutoCloseable> T keep(T part) {
        parts.push(part);
        return part;
    }

    public URI page() {
        return URI.create("http://127.0.0.1:" + httpPort + "/");
    }

    public Broker broker() {
        return Broker.onLoopback(mqttPort);
    }

    @Override
    public void close() {
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception e) {
                Logger.warn(e, "a part of the cardiocenter did not stop cleanly");
            }
        }
    }
}
