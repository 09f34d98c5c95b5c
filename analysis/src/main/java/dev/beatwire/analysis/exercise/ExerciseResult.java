package dev.beatwire.analysis.exercise;

import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.periodic.Mode;
import dev.beatwire.analysis.study.Subject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * What was measured on a test that has a load and a rest before it. A rate that is unknown is NaN.
 *
 * @param endBpm over the last seconds of the load
 * @param minuteBpm over as many seconds, centred a minute after it
 */
record ExerciseResult(
        Load load,
        RateRecovery recovery,
        double peakBpm,
        double endBpm,
        double minuteBpm,
        List<FeatureCurve> features,
        StLoop st,
        Ruffier ruffier) {
    private static final double MEAN_SECONDS = 10;

    static ExerciseResult of(Subject subject, HeartRate rate, Load load, DoubleConsumer progress)
            throws IOException, Unmeasurable {
        RateRecovery recovery = RateRecovery.of(rate, load);
        List<FeatureCurve> features = new ArrayList<>();
        for (Mode mode : List.of(Mode.FIXED, Mode.RESAMPLED)) {
            features.add(FeatureCurve.of(
                    subject, rate, load, mode, share -> progress.accept((features.size() + share) / 2)));
        }
        double minute = load.end() + 60;
        return new ExerciseResult(
                load,
                recovery,
                peakBpm(rate, load),
                rate.bySecond.mean(new Period(load.end() - MEAN_SECONDS, load.end())),
                rate.bySecond.mean(new Period(minute - MEAN_SECONDS / 2, minute + MEAN_SECONDS / 2)),
                features,
                StLoop.of(subject.findings(), rate, load, recovery.band().mean()),
                Ruffier.of(rate, load, recovery.band().mean()));
    }

    /** Where the load's end is hidden, the highest rate that was seen need not be near the highest. */
    private static double peakBpm(HeartRate rate, Load load) {
        Period around = new Period(load.end() - MEAN_SECONDS, load.end() + MEAN_SECONDS);
        return rate.smooth.known(around).findAny().isPresent()
                ? rate.smooth.known(load.response()).max().orElse(Double.NaN)
                : Double.NaN;
    }

    double oneMinuteFallBpm() {
        return endBpm - minuteBpm;
    }

    /** Why a figure of the minute after the load is unknown. */
    String minuteTrouble(HeartRate rate) {
        Period minute = new Period(load.end() - MEAN_SECONDS, load.end() + 60 + MEAN_SECONDS / 2);
        return minute.to() > rate.record().to()
                ? "the record ends too soon after the load"
                : "the heart rate is unknown then, because of " + rate.trouble(minute);
    }
}
