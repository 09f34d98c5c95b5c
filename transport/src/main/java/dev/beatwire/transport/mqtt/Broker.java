package dev.beatwire.transport.mqtt;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * An MQTT broker and the login for it.
 *
 * @param url {@code tcp://host:port}, or {@code ssl://host:port} for TLS
 */
public record Broker(
        URI url, @Nullable String username, @Nullable String password) {
    public Broker {
        boolean known = "tcp".equals(url.getScheme()) || "ssl".equals(url.getScheme());
        if (!known
                || url.getHost() == null
                || url.getUserInfo() != null
                || !url.getPath().isEmpty()
                || url.getPort() > 65_535) {
            throw new IllegalArgumentException("must look like tcp://host:1883 or ssl://host:8883");
        }
    }

    public static Broker onLoopback(int port) {
        return new Broker(URI.create("tcp://127.0.0.1:" + port), null, null);
    }

    /** Whether the feed would cross a network unencrypted. */
    public boolean isPlainTextOffLoopback() {
        return url.getScheme().equals("tcp") && !url.getHost().matches("localhost|127(\\.\\d+){3}|\\[::1]");
    }

    /** Without the password. */
    @Override
    public String toString() {
        return url.toString();
    }
}
