package dev.beatwire.center.store;

/**
 * A recorder that has been heard from.
 *
 * @param beats stored, over all its recordings
 * @param lastContactMillis UTC, by the cardiocenter's clock
 */
public record RecorderSummary(String id, long beats, long lastContactMillis) {}
