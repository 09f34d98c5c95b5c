package dev.beatwire.transport.mqtt;

import dev.beatwire.transport.wire.FeedLevel;

/** What a cardiocenter can ask of a recorder. On the wire it is one line of text. */
public sealed interface Command {
    int LONGEST_LIVE_SECONDS = 600;
    int LONGEST_STRIP_MILLIS = 600_000;

    String text();

    /** Throws {@link IllegalArgumentException}, with the forms that there are, for anything else. */
    static Command parse(String text) {
        String[] words = text.split(" ", 5);
        FeedLevel level = words.length == 2 && words[0].equals("level")
                ? FeedLevel.byName().get(words[1])
                : null;
        if (level != null) {
            return new Level(level);
        }
        if (text.matches("live \\d{1,9}")) {
            return new Live(Integer.parseInt(words[1]));
        }
        if (text.matches("strip \\d{1,8} \\d{1,12} \\d{1,12}")) {
            return new Strip(Integer.parseInt(words[1]), Long.parseLong(words[2]), Long.parseLong(words[3]));
        }
        if (text.equals("button")) {
            return new Button();
        }
        throw new IllegalArgumentException(
                "a command is 'level spectrum|rhythm|morphology', 'live SECONDS', 'strip RECORDING FROM_MS TO_MS' or 'button'");
    }

    /** Changes the feed level, until the recorder restarts. */
    record Level(FeedLevel level) implements Command {
        @Override
        public String text() {
            return "level " + level.label();
        }
    }

    /** A message a second, for so long. */
    record Live(int seconds) implements Command {
        public Live {
            if (seconds > LONGEST_LIVE_SECONDS) {
                throw new IllegalArgumentException("the live pace lasts at most 600 s at a time");
            }
        }

        @Override
        public String text() {
            return "live " + seconds;
        }
    }

    /** The real samples of a span. */
    record Strip(int recording, long fromMillis, long toMillis) implements Command {
        public Strip {
            if (toMillis <= fromMillis || toMillis - fromMillis > LONGEST_STRIP_MILLIS) {
                throw new IllegalArgumentException("a strip ends after it starts, and lasts at most 600,000 ms");
            }
        }

        @Override
        public String text() {
            return "strip " + recording + " " + fromMillis + " " + toMillis;
        }
    }

    /** Acts as the patient's button. */
    record Button() implements Command {
        @Override
        public String text() {
            return "button";
        }
    }
}
