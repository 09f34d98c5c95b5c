package dev.beatwire.analysis.cyclic;

import dev.beatwire.analysis.cycle.DeepTier;
import dev.beatwire.analysis.cycle.Deviations;
import dev.beatwire.analysis.cycle.FixedPeriod;
import dev.beatwire.analysis.cycle.RhythmFunction;
import java.util.List;

/**
 * What the cyclic study found.
 *
 * @param channels the ECG first
 * @param overlays of the ECG, under the rhythm function and then the fixed period
 */
record CyclicResult(
        DeepTier tier,
        FixedPeriod period,
        List<Channel> channels,
        List<Pair> pairs,
        Deviations deviations,
        List<Overlay> overlays) {
    Channel ecg() {
        return channels.get(0);
    }

    RhythmFunction rhythm() {
        return tier.rhythm();
    }
}
