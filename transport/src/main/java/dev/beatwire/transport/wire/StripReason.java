package dev.beatwire.transport.wire;

/** Why real samples were sent. */
public enum StripReason {
    EPISODE,
    BUTTON,
    REQUEST
}
