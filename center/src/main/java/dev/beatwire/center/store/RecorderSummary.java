package dev.beatwire.center.store;

/**
 * A recorder that has been heard from.
 *
 * @param beats stored, over all its recordings
 * @param lastContactMillis UTC, by the cardiocenter's clock
 * @param online whether the broker holds a connection to it
 * @param dropped messages that its full spool has cost
 * @param rejected its payloads that could not be read
 */
public record RecorderSummary(
        String id, long beats, long lastContactMillis, boolean online, long dropped, long rejected) {}
