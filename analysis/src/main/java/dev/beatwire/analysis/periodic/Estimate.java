package dev.beatwire.analysis.periodic;

import java.util.SplittableRandom;
import org.apache.commons.math3.stat.StatUtils;

/** Everything about one segment in one mode. It is large, so only that of the segment on show is kept. */
record Estimate(Cycles cycles, Components synphase, Components component, NeymanPearson rule, Surrogates surrogates) {
    /**
     * What is kept of every segment.
     *
     * @param g by the synphase method
     * @param difference between the methods, as a share of the variance
     */
    @SuppressWarnings("ArrayRecordComponent") // Only carried, never compared.
    record Features(double[] g, double componentF, double difference, NeymanPearson rule, Surrogates.Verdict test) {
        double f() {
            return StatUtils.mean(g);
        }
    }

    static Estimate of(Cycles cycles, double pf, SplittableRandom random) {
        return new Estimate(
                cycles,
                Synphase.components(cycles),
                ComponentMethod.components(cycles),
                NeymanPearson.heldOut(cycles, pf),
                new Surrogates(cycles, random));
    }

    Features features(double pf) {
        return new Features(
                synphase.g(), component.f(), synphase.differenceFrom(component), rule, surrogates.verdict(pf));
    }
}
