package dev.beatwire.center.broker;

import dev.beatwire.center.store.Database;
import dev.beatwire.transport.mqtt.Broker;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.apache.activemq.artemis.api.core.TransportConfiguration;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.remoting.impl.netty.NettyAcceptorFactory;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.ActiveMQServers;
import org.apache.activemq.artemis.core.server.JournalType;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** Artemis, speaking MQTT. The cardiocenter has a loopback port and a password of its own. */
public final class EmbeddedBroker implements Closeable {
    private static final int JOURNAL_FILE_BYTES = 1 << 20;
    private static final int JOURNAL_FLUSH_NANOS = 500_000;

    /** In memory, so that a subscriber that never comes back cannot fill it. */
    private static final int LONGEST_QUEUE = 20_000;

    private static final int PARTING_CHECKS = 20;
    private static final int PARTING_MILLIS = 50;

    private final ActiveMQServer server;
    private final Broker forCenter;
    private final @Nullable Path folder;

    private EmbeddedBroker(ActiveMQServer server, Broker forCenter, @Nullable Path folder) {
        this.server = server;
        this.forCenter = forCenter;
        this.folder = folder;
    }

    /** To be called every few seconds, since Artemis stops for good when its journal cannot be written. */
    public void revive() {
        if (server.isActive() || server.getState() == ActiveMQServer.SERVER_STATE.STOPPING) {
            return;
        }
        try {
            // A start that fails throws nothing, and leaves Artemis half started and deaf to another.
            server.stop();
            requireRoomForJournal();
            server.start();
            if (server.isActive()) {
                Logger.info("the embedded broker had stopped, and was started again");
            }
        } catch (Exception e) {
            Logger.debug(e, "the embedded broker cannot start yet");
        }
    }

    /** Or each attempt on a full disk would log a page of errors. */
    private void requireRoomForJournal() throws IOException {
        if (folder != null) {
            Path trial = Files.createDirectories(folder).resolve("room.tmp");
            try {
                Files.write(trial, new byte[JOURNAL_FILE_BYTES]);
            } finally {
                Files.deleteIfExists(trial);
            }
        }
    }

    /** Without a folder it keeps nothing over a restart, which no feed needs: a recorder sends again what has no receipt. */
    public static EmbeddedBroker start(
            BrokerSettings settings, int centerPort, @Nullable Path folder, Database database) throws IOException {
        Configuration config = new ConfigurationImpl()
                .setSecurityEnabled(true)
                // A remembered login would skip the check of the client id, and outlive its revocation.
                .setAuthenticationCacheSize(0)
                .setAuthorizationCacheSize(0)
                .setJMXManagementEnabled(false)
                .setJournalType(JournalType.NIO)
                .setJournalFileSize(JOURNAL_FILE_BYTES)
                .setJournalBufferTimeout_NIO(JOURNAL_FLUSH_NANOS)
                // By default Artemis blocks every publisher once the disk is 90 % full, as many a laptop's is.
                .setMaxDiskUsage(-1)
                .addAddressSetting(
                        "#",
                        new AddressSettings()
                                .setMaxDeliveryAttempts(-1)
                                .setDefaultRingSize(folder == null ? LONGEST_QUEUE : -1))
                .addAcceptorConfiguration(acceptor("recorders", settings))
                .addAcceptorConfiguration(acceptor("center", BrokerSettings.open(centerPort)));
        // Artemis has an all-powerful cluster login, whose default password is public.
        config.setClusterPassword(UUID.randomUUID().toString());
        if (folder != null) {
            config.setBrokerInstance(folder.toAbsolutePath().toFile());
        }
        String password = UUID.randomUUID().toString();
        try {
            ActiveMQServer server = ActiveMQServers.newActiveMQServer(
                    config, null, new Logins(settings, password, database), folder != null);
            server.start();
            if (!server.isActive()) {
                server.stop();
                throw new IOException("it did not become active");
            }
            return new EmbeddedBroker(
                    server, new Broker(Broker.onLoopback(centerPort).url(), Logins.CENTER, password, null), folder);
        } catch (Exception e) {
            throw new IOException("the broker cannot start on " + settings + ": " + e.getMessage(), e);
        }
    }

    private static TransportConfiguration acceptor(String name, BrokerSettings settings) {
        Map<String, Object> parameters =
                new HashMap<>(Map.of("host", settings.bind(), "port", settings.port(), "protocols", "MQTT"));
        if (settings.keystore() != null) {
            parameters.putAll(Map.of(
                    "sslEnabled",
                    true,
                    "keyStoreType",
                    "PKCS12",
                    "keyStorePath",
                    settings.keystore().toAbsolutePath().toString(),
                    "keyStorePassword",
                    settings.keystorePassword()));
        }
        if (settings.clientAuthorities() != null) {
            parameters.putAll(Map.of(
                    "wantClientAuth",
                    true,
                    "trustStoreType",
                    "PEMCA",
                    "trustStorePath",
                    settings.clientAuthorities().toAbsolutePath().toString()));
        }
        return new TransportConfiguration(NettyAcceptorFactory.class.getName(), parameters, name);
    }

    public Broker forCenter() {
        return forCenter;
    }

    @Override
    public void close() throws IOException {
        try {
            // Artemis logs an error if it stops while it is still seeing a client off.
            for (int i = 0;
                    i < PARTING_CHECKS
                            && server.isActive()
                            && (server.getConnectionCount() > 0
                                    || !server.getSessions().isEmpty());
                    i++) {
                Thread.sleep(PARTING_MILLIS);
            }
            Thread.sleep(PARTING_MILLIS);
            server.stop();
        } catch (Exception e) {
            throw new IOException("the broker did not stop cleanly", e);
        }
    }
}
