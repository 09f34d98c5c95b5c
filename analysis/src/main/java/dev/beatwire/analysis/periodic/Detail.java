package dev.beatwire.analysis.periodic;

import dev.beatwire.analysis.study.Samples;
import java.util.Optional;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.StatUtils;

/** The whole study of one segment. */
record Detail(Segment segment, Samples samples, PeriodSearch search, Estimate fixed, Estimate resampled) {
    static Detail of(Segment segment, Samples samples, double pf, long seed) {
        PeriodSearch search = new PeriodSearch(samples, segment.peakSeconds());
        double period = search.choice().seconds();
        int whole = (int) (segment.seconds() / period + 1e-6);
        // A stream of its own, so that neither the other segments nor the order of the threads matters.
        SplittableRandom random = new SplittableRandom(31 * seed + Double.doubleToLongBits(segment.startSeconds()));
        return new Detail(
                segment,
                samples,
                search,
                Estimate.of(Cycles.fixed(samples, segment.startSeconds(), period, whole), pf, random),
                Estimate.of(Cycles.between(samples, segment.peakSeconds()), pf, random));
    }

    Estimate in(Mode mode) {
        return mode == Mode.FIXED ? fixed : resampled;
    }

    /** Beats that stray from their mean by more than its own power show noise, not the heart. */
    Optional<Omission> flaw() {
        if (!fixed.cycles().whole() || !resampled.cycles().whole()) {
            return Optional.of(Omission.UNREADABLE);
        }
        return resampled.synphase().real(0, 0)
                        > StatUtils.variance(resampled.cycles().mean())
                ? Optional.of(Omission.NOISY)
                : Optional.empty();
    }
}
