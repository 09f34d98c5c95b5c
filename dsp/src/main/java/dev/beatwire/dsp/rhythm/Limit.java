package dev.beatwire.dsp.rhythm;

/** The settings that decide what counts as an episode, each with its default and its range. */
public enum Limit {
    /** Above the 2.2 s of the slowest sinus rhythms. */
    PAUSE_MS(2500, 1000, 60_000),
    BRADY_BPM(50, 20, 100),
    TACHY_BPM(100, 60, 300),
    /** How long a slow or fast rate must last. */
    RATE_S(8, 1, 3600),
    SVT_BPM(100, 60, 300),
    SVT_BEATS(3, 2, 1000),
    V_RUN_BEATS(3, 3, 1000),
    /** How many V beats in step make bigeminy or trigeminy. */
    PATTERN_BEATS(3, 2, 1000),
    AF_S(5, 1, 3600),
    VF_S(3, 1, 60),
    /** With the next, the European ST-T Database's definition. */
    ST_UV(100, 30, 1000),
    ST_S(30, 5, 3600),
    NOISE_S(1, 1, 3600);

    final int usual;
    private final int least;
    private final int most;

    Limit(int usual, int least, int most) {
        this.usual = usual;
        this.least = least;
        this.most = most;
    }

    public int least() {
        return least;
    }

    public int most() {
        return most;
    }
}
