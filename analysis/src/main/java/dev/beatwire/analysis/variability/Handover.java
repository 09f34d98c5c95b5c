package dev.beatwire.analysis.variability;

import dev.beatwire.analysis.cycle.DeepTier;
import dev.beatwire.analysis.cycle.Deviations;
import dev.beatwire.analysis.cycle.Unsuited;
import dev.beatwire.analysis.cycle.Zone;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.dsp.variability.Wave;
import java.io.IOException;

/** What the deep tier says of the series that failed the gate. It asks for no stationarity, only for clean cycles. */
record Handover(DeepTier tier, Deviations deviations) {
    static Handover of(Subject subject, Period span) throws IOException, Unsuited {
        DeepTier tier = DeepTier.of(subject, span);
        return new Handover(tier, Deviations.of(subject, tier));
    }

    static Zone zoneOf(Wave wave) {
        return switch (wave) {
            case P -> Zone.P;
            case Q, R, S -> Zone.QRS;
            case T -> Zone.T;
        };
    }

    /** In the series' unit: how far its zone strays from the mean cycle, or how much the zone's duration varies. */
    double deviation(Series series) {
        Zone zone = zoneOf(series.wave());
        return series.kind() == Series.Kind.AMPLITUDE
                ? 1000 * deviations.rmsMillivolts(zone)
                : deviations.durationSdMillis(zone);
    }
}
