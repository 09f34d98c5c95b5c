package dev.beatwire.analysis.cycle;

import java.util.Locale;

/** The parts of a cycle, in their order. */
public enum Zone {
    P(Knot.P_ONSET, Knot.P_END),
    PQ(Knot.P_END, Knot.QRS_ONSET),
    QRS(Knot.QRS_ONSET, Knot.QRS_END),
    ST(Knot.QRS_END, Knot.T_ONSET),
    T(Knot.T_ONSET, Knot.T_END),
    TP(Knot.T_END, Knot.NEXT_P_ONSET);

    private final Knot from;
    private final Knot to;

    Zone(Knot from, Knot to) {
        this.from = from;
        this.to = to;
    }

    public Knot from() {
        return from;
    }

    public Knot to() {
        return to;
    }

    /** As fields and columns spell it. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
