package dev.beatwire.center.broker;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.ActiveMQServers;
import org.apache.activemq.artemis.core.server.JournalType;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;

/** Artemis, speaking MQTT on loopback with no login. Its journal keeps undelivered messages through a restart. */
public final class EmbeddedBroker implements Closeable {
    private static final int JOURNAL_FILE_BYTES = 1 << 20;
    private static final int JOURNAL_FLUSH_NANOS = 500_000;

    private final ActiveMQServer server;

    private EmbeddedBroker(ActiveMQServer server) {
        this.server = server;
    }

    public static EmbeddedBroker start(int port, Path folder) throws IOException {
        Configuration config = new ConfigurationImpl()
                .setSecurityEnabled(false)
                .setJMXManagementEnabled(false)
                .setJournalType(JournalType.NIO)
                .setJournalFileSize(JOURNAL_FILE_BYTES)
                .setJournalBufferTimeout_NIO(JOURNAL_FLUSH_NANOS)
                // By default Artemis blocks every publisher once the disk is 90 % full, as many a laptop's is.
                .setMaxDiskUsage(-1)
                // A message that the database could not take must wait, however often it is tried.
                .addAddressSetting("#", new AddressSettings().setMaxDeliveryAttempts(-1));
        config.setBrokerInstance(folder.toAbsolutePath().toFile());
        try {
            config.addAcceptorConfiguration("mqtt", "tcp://127.0.0.1:" + port + "?protocols=MQTT");
            ActiveMQServer server = ActiveMQServers.newActiveMQServer(config);
            server.start();
            if (!server.isActive()) {
                server.stop();
                throw new IOException("it did not become active");
            }
            return new EmbeddedBroker(server);
        } catch (Exception e) {
            throw new IOException("the broker cannot start on port " + port + ": " + e.getMessage(), e);
        }
    }

    @Override
    public void close() throws IOException {
        try {
            server.stop();
        } catch (Exception e) {
            throw new IOException("the broker did not stop cleanly", e);
        }
    }
}
