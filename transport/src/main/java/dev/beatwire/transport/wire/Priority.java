package dev.beatwire.transport.wire;

/** The order in which messages leave a backlog. A full spool drops in the reverse order. */
public enum Priority {
    URGENT,
    FEED,
    STRIP
}
