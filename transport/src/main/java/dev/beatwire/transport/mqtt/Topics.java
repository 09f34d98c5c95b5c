package dev.beatwire.transport.mqtt;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Every topic is {@code beatwire/<recorder id>/<channel>}. */
public final class Topics {
    /** From the recorder. */
    public static final String FEED = "feed";

    public static final String STATUS = "status";
    /** To the recorder. */
    public static final String ACK = "ack";

    public static final String COMMAND = "command";
    /** From the cardiocenter to other systems. */
    static final String JSON = "json";

    private static final String ID = "[A-Za-z0-9][A-Za-z0-9_-]{0,63}";
    private static final Pattern TOPIC = Pattern.compile(of("(" + ID + ")", "[a-z]+"));

    private Topics() {}

    /** Up to 64 letters, digits, - and _, starting with a letter or digit. */
    public static boolean isRecorderId(String text) {
        return text.matches(ID);
    }

    public static String of(String recorderId, String channel) {
        return "beatwire/" + recorderId + "/" + channel;
    }

    /** The MQTT client id under which a recorder connects. */
    public static String clientOf(String recorderId) {
        return "beatwire-recorder-" + recorderId;
    }

    static Optional<String> recorderOf(String topic) {
        Matcher matcher = TOPIC.matcher(topic);
        return matcher.matches() ? Optional.of(matcher.group(1)) : Optional.empty();
    }
}
