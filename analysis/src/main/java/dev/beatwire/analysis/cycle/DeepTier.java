package dev.beatwire.analysis.cycle;

import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.recording.Findings;
import dev.beatwire.analysis.study.Subject;
import java.io.IOException;
import java.util.List;

/**
 * A record's clean cycles, with the ECG's mean and variance cycles on their rhythm function.
 *
 * @param beats in the span, of any class
 */
public record DeepTier(RhythmFunction rhythm, Ensemble ecg, int beats) {
    /** With fewer, a variance is uncertain by more than a third. */
    public static final int LEAST_CYCLES = 20;
    /** Of the readable beats, or of all. Under this, what is left may be the detector's errors. */
    private static final double LEAST_SHARE = 0.25;
    /** Under this share of the signal's variance, the mean cycle is no picture of a beat. */
    private static final double LEAST_EXPLAINED_SHARE = 0.5;

    public static DeepTier of(Subject subject, Period span) throws IOException, Unsuited {
        Findings findings = subject.findings();
        List<Zoning.Zoned> zoned = Zoning.of(findings, span.from(), span.to());
        List<Cycle> clean = zoned.stream()
                .filter(Zoning.Zoned::isClean)
                .map(Zoning.Zoned::cycle)
                .toList();
        int beats = findings.beats(span.from(), span.to()).size();
        long readable = zoned.stream().filter(Zoning.Zoned::readable).count();
        double seconds = Math.min(span.to(), findings.seconds()) - span.from();
        if (beats <= LEAST_CYCLES) {
            throw new Unsuited((seconds < LEAST_CYCLES * 1.5 ? "too short: " : "too few beats: ")
                    + Words.count(beats, "beat") + " in " + Words.duration(seconds) + ", and the study needs "
                    + LEAST_CYCLES + " clean cycles");
        }
        if (readable < Math.max(LEAST_CYCLES, LEAST_SHARE * beats)) {
            throw new Unsuited(
                    "too noisy: only " + readable + " of " + Words.count(beats, "beat") + " lie in a good signal");
        }
        if (clean.size() < Math.max(LEAST_CYCLES, LEAST_SHARE * (double) readable)) {
            throw new Unsuited("too irregular: only " + clean.size() + " of " + Words.count(readable, "readable cycle")
                    + " lead from one normal beat to another");
        }
        RhythmFunction rhythm = new RhythmFunction(clean);
        Ensemble ecg = Ensemble.of(subject, subject.channel(), rhythm);
        if (!(ecg.explainedShare() >= LEAST_EXPLAINED_SHARE)) {
            throw new Unsuited("too noisy: the mean cycle accounts for only " + Words.percent(ecg.explainedShare(), 1)
                    + " of the signal");
        }
        return new DeepTier(rhythm, ecg, beats);
    }

    public static DeepTier of(Subject subject) throws IOException, Unsuited {
        return of(subject, new Period(0, Double.MAX_VALUE));
    }

    /** The median of those measured; NaN for a zone that the record lacks. */
    public double medianSeconds(Zone zone) {
        return Ranks.median(rhythm.cycles().stream().mapToDouble(cycle -> cycle.measuredSeconds(zone)));
    }
}
