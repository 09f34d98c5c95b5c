package dev.beatwire.analysis.cyclic;

import dev.beatwire.analysis.cycle.DeepTier;
import dev.beatwire.analysis.cycle.Ensemble;
import dev.beatwire.analysis.cycle.FixedPeriod;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.formats.signal.ChannelInfo;
import java.io.IOException;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** One channel, folded both ways. */
record Channel(String label, String unit, double rateHz, Ensemble rhythm, Ensemble fixed) {
    static Channel of(Subject subject, int index, Ensemble rhythm, FixedPeriod period) throws IOException {
        ChannelInfo info = subject.recording().channels().get(index);
        return new Channel(
                subject.label(index),
                info.isVoltage() ? "mV" : info.unit().isBlank() ? "units" : info.unit(),
                info.rateHz(),
                rhythm,
                Ensemble.of(subject, index, period));
    }

    Optional<String> absentReason() {
        if (Math.min(rhythm.leastCount(), fixed.leastCount()) < DeepTier.LEAST_CYCLES / 2) {
            return Optional.of("it has too few samples in the clean cycles");
        }
        // Filtering leaves rounding errors of a constant.
        return fixed.meanVariance() > 1e-18 || rhythm.explainedShare() > 0.99
                ? Optional.empty()
                : Optional.of("it is flat");
    }

    /** NaN where the cycles do not vary at all. */
    double varianceRatio() {
        return rhythm.meanVariance() > 1e-18 ? fixed.meanVariance() / rhythm.meanVariance() : Double.NaN;
    }

    /** The point of the phase nearest to that, or without one, where the mean is furthest from zero. */
    int pointAt(OptionalDouble phaseMillis) {
        double[] mean = rhythm.mean();
        double[] phases = rhythm.folding().phasesMillis();
        return IntStream.range(0, mean.length)
                .boxed()
                .min(Comparator.comparingDouble(point -> phaseMillis.isPresent()
                        ? Math.abs(phases[point] - phaseMillis.getAsDouble())
                        : -Math.abs(mean[point])))
                .orElseThrow();
    }
}
