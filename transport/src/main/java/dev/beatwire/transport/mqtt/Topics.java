package dev.beatwire.transport.mqtt;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where feeds are published. */
public final class Topics {
    static final String ALL_FEEDS = feedOf("+");

    private static final String ID = "[A-Za-z0-9][A-Za-z0-9_-]{0,63}";
    private static final Pattern FEED = Pattern.compile(feedOf("(" + ID + ")"));

    private Topics() {}

    /** Up to 64 letters, digits, - and _, starting with a letter or digit. */
    public static boolean isRecorderId(String text) {
        return text.matches(ID);
    }

    static String feedOf(String recorderId) {
        return "beatwire/" + recorderId + "/feed";
    }

    static Optional<String> recorderOf(String topic) {
        Matcher feed = FEED.matcher(topic);
        return feed.matches() ? Optional.of(feed.group(1)) : Optional.empty();
    }
}
