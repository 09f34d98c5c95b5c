package dev.beatwire.transport.mqtt;

import java.io.IOException;
import java.net.URI;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** An MQTT broker, and how to prove to each other who we are. */
public record Broker(
        URI url,
        @Nullable String username,
        @Nullable String password,
        @Nullable SSLContext tls) {
    /** The configuration keys that {@link #of} reads. */
    public static final List<String> KEYS = List.of(
            "mqtt.url",
            "mqtt.username",
            "mqtt.password",
            "mqtt.ca_file",
            "mqtt.keystore",
            "mqtt.keystore_password",
            "mqtt.allow_plain_text");

    /** A configuration's text by key, or null. */
    public interface Settings {
        @Nullable
        String get(String key) throws IOException;
    }

    public static Broker onLoopback(int port) {
        return new Broker(URI.create("tcp://127.0.0.1:" + port), null, null, null);
    }

    /** Files are relative to {@code beside}. {@code mistake} words the error for a key and its problem. */
    public static Broker of(Settings settings, Path beside, BiFunction<String, String, IOException> mistake)
            throws IOException {
        String text = Objects.requireNonNullElse(settings.get("mqtt.url"), "");
        Matcher url = Pattern.compile("(tcp|ssl)://([A-Za-z0-9][A-Za-z0-9.-]*|\\[[0-9a-fA-F:]+])(?::(\\d{1,5}))?")
                .matcher(text);
        if (!url.matches()
                || (url.group(3) != null && Integer.parseInt(url.group(3)) > 65_535)
                || URI.create(text).getHost() == null) {
            throw mistake.apply("mqtt.url", "must look like tcp://host:1883 or ssl://host:8883");
        }
        if (settings.get("mqtt.password") != null && settings.get("mqtt.username") == null) {
            throw mistake.apply("mqtt.password", "needs mqtt.username too");
        }
        boolean plain = url.group(1).equals("tcp");
        if (plain && !isLoopback(url.group(2)) && !"true".equalsIgnoreCase(settings.get("mqtt.allow_plain_text"))) {
            throw mistake.apply(
                    "mqtt.url", "would send the feed unencrypted: use ssl://, or set mqtt.allow_plain_text = true");
        }
        String key = "mqtt.ca_file";
        try {
            String file = settings.get(key);
            KeyStore authorities = file == null ? null : Tls.authorities(beside.resolveSibling(file));
            key = "mqtt.keystore";
            file = settings.get(key);
            String secret = Objects.requireNonNullElse(settings.get("mqtt.keystore_password"), "");
            KeyManager[] identity = file == null ? null : Tls.identity(beside.resolveSibling(file), secret);
            return new Broker(
                    URI.create(text),
                    settings.get("mqtt.username"),
                    settings.get("mqtt.password"),
                    plain ? null : Tls.context(authorities, identity));
        } catch (IOException | InvalidPathException e) {
            throw mistake.apply(key, "cannot be used: " + e.getMessage());
        }
    }

    public static boolean isLoopback(String host) {
        return host.matches("localhost|127(\\.\\d+){3}|\\[?::1]?");
    }

    /** Without the password. */
    @Override
    public String toString() {
        return url.toString();
    }
}
