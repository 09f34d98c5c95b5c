package dev.beatwire.analysis.exercise;

import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.exercise.Recovery.Status;
import dev.beatwire.analysis.holter.Period;
import java.util.Optional;

/**
 * The recovery by heart rate: the band rule says whether, and the fitted return, where there is one, says when.
 *
 * @param risesAgainSeconds from the load's end until a recovered rate clearly left its band again; else NaN
 */
record RateRecovery(RestingBand band, Recovery entry, Optional<ReturnFit> fit, double risesAgainSeconds) {
    private static final double LEAST_SD_BPM = 1;
    /** A smoothed rate that varies by more of itself is not at rest. */
    private static final double MOST_SD_SHARE = 0.12;

    static RateRecovery of(HeartRate rate, Load load) throws Unmeasurable {
        if (load.start() < Load.LEAST_REST_SECONDS) {
            throw new Unmeasurable(
                    Status.UNMEASURABLE,
                    "only " + (int) load.start() + " s of rest come before the load, and 60 s are needed");
        }
        RestingBand band = RestingBand.of(rate.smooth, load.rest(), LEAST_SD_BPM)
                .orElseThrow(() -> new Unmeasurable(
                        Status.UNMEASURABLE,
                        "the resting heart rate is unknown because of " + rate.trouble(load.rest())));
        if (band.sd() > MOST_SD_SHARE * band.mean()) {
            throw new Unmeasurable(
                    Status.UNMEASURABLE,
                    "the heart rate before the load is not steady: its sd is " + Words.number(band.sd(), 0)
                            + " beats a minute");
        }
        BandRule rule = new BandRule("the heart rate", rate.smooth, band, true);
        Recovery entry = rule.apply(load, rate);
        if (entry.status() != Status.RECOVERED) {
            return new RateRecovery(band, entry, Optional.empty(), Double.NaN);
        }
        Period afterwards = new Period(
                load.end() + entry.seconds(), load.recovery(rate.record()).to());
        return new RateRecovery(
                band,
                entry,
                ReturnFit.of(rate, load, band, entry.seconds()),
                rule.departureIn(afterwards) - load.end());
    }

    /** NaN unless recovered. */
    double seconds() {
        return fit.map(ReturnFit::seconds).orElse(entry.seconds());
    }
}
