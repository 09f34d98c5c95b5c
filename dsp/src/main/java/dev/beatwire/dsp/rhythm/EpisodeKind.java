package dev.beatwire.dsp.rhythm;

/** What an episode is. docs/rhythm.md gives each one's rule. */
public enum EpisodeKind {
    AF,
    PAUSE,
    BRADY,
    TACHY,
    SVT,
    V_COUPLET,
    V_RUN,
    BIGEMINY,
    TRIGEMINY,
    VF,
    ST_SHIFT,
    NOISE,
    LEAD_OFF,
    GAP
}
