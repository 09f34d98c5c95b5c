package dev.beatwire.analysis.variability;

import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.statistics.Stationarity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the study of variability found.
 *
 * @param handover null unless a series failed the gate and the deep tier could take over
 * @param deepAbsentReason why it could not
 */
record VariabilityResult(
        Period span,
        List<Tested> series,
        @Nullable Handover handover,
        @Nullable String deepAbsentReason) {
    static final String EXPRESS = "express";
    static final String DEEP = "deep";
    static final String NEITHER = "none";

    List<Tested> with(Stationarity.Gate gate) {
        return series.stream().filter(tested -> tested.has(gate)).toList();
    }

    /** For the record: one failed series hands it over. */
    String tier() {
        if (!with(Stationarity.Gate.FAIL).isEmpty()) {
            return handover == null ? NEITHER : DEEP;
        }
        return with(Stationarity.Gate.PASS).isEmpty() ? NEITHER : EXPRESS;
    }

    String tier(Tested tested) {
        return switch (tested.stationarity().gate()) {
            case PASS -> EXPRESS;
            case FAIL -> Double.isNaN(deepDeviation(tested)) ? NEITHER : DEEP;
            case TOO_SHORT -> NEITHER;
        };
    }

    /** NaN unless the deep tier speaks for that series. */
    double deepDeviation(Tested tested) {
        return handover != null && tested.has(Stationarity.Gate.FAIL)
                ? handover.deviation(tested.series())
                : Double.NaN;
    }
}
