package dev.beatwire.tests.endtoend;

import dev.beatwire.tests.support.Certificates;
import dev.beatwire.tests.support.Needs;
import dev.beatwire.tests.support.Proxy;
import dev.beatwire.transport.wire.FeedLevel;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * What a day of feed costs on the wire. {@code tests/tool tests.endtoend.WireBytes} replays mitdb 119 over TLS,
 * through a proxy that counts both directions, slowly enough that each message travels alone.
 */
final class WireBytes {
    private static final double RECORD_SECONDS = 650_000 / 360.0;
    /** IPv4 and TCP with timestamps. */
    private static final int HEADER_BYTES = 52;

    private WireBytes() {}

    public static void main(String[] arguments) throws Exception {
        Path folder = Files.createTempDirectory(Needs.ROOT.resolve("tests/target"), "wire");
        Certificates.make(folder, "localhost");
        try (Ward ward = new Ward(
                folder,
                Ward.BrokerKind.EMBEDDED,
                "broker.keystore = localhost.p12",
                "broker.keystore_password = secret")) {
            ward.start();
            for (FeedLevel level : FeedLevel.values()) {
                try (Proxy proxy = new Proxy(ward.mqttPort)) {
                    String id = level.label().substring(0, 6) + "-1";
                    ward.recorder(
                                    id,
                                    ward.login(id),
                                    "mqtt.url = ssl://localhost:" + proxy.port(),
                                    "mqtt.ca_file = localhost.pem",
                                    "source = file",
                                    "source.file = " + Needs.data("mitdb").resolve("119.hea"),
                                    "source.speed = 150",
                                    "feed.strips = false",
                                    "feed.level = " + level.label())
                            .awaitExit();
                    double days = RECORD_SECONDS / 86_400;
                    // Each segment is taken to draw a bare acknowledgement of its own.
                    System.out.printf(
                            "%s: %.0f kB a day of MQTT and TLS, %.0f kB with TCP/IP%n",
                            level.label(),
                            proxy.bytes() / days / 1000,
                            (proxy.bytes() + 2 * HEADER_BYTES * proxy.segments()) / days / 1000);
                }
            }
        }
    }
}
