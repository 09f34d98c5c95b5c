package dev.beatwire.analysis.fitted;

import java.util.Arrays;
import dev.beatwire.analysis.cycle.Ensemble;
import java.util.stream.IntStream;

import dev.beatwire.analysis.cycle.DeepTier;
import dev.beatwire.analysis.cycle.Unsuited;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.formats.signal.Signal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleConsumer;

/** A simulator fitted to the clean cycles of one recording. */
public final class FittedEcg {
    /** Cycles in each trial: the first corrections are coarse, and the last must not add noise of their own. */
    private static final List<Integer> TRIAL_CYCLES = List.of(1000, 1000, 2000, 2000, 4000);

    private final DeepTier tier;
    private final RhythmModel rhythm;
    private final CycleModel shape;
    private final double rateHz;

    private FittedEcg(DeepTier tier, RhythmModel rhythm, CycleModel shape, double rateHz) {
        this.tier = tier;
        this.rhythm = rhythm;
        this.shape = shape;
        this.rateHz = rateHz;
    }

    /**
     * The cycles that a study reports have been through its filters and its delineator once, and a study of the new ECG
     * would put them through again. So trial records are drawn and studied, and the model is corrected by what they lack.
     */
    public static FittedEcg of(DeepTier tier, double rateHz, Mains mains) throws IOException, Unsuited {
        Ensemble ecg = tier.ecg();
        List<Integer> whole = IntStream.range(0, ecg.kept().size())
                .filter(i -> Arrays.stream(ecg.kept().get(i)).allMatch(Double::isFinite))
                .boxed()
                .toList();
        RhythmModel rhythm = new RhythmModel(
                tier.rhythm(),
                whole.stream().map(i -> tier.rhythm().cycles().get(ecg.rowOfKept(i))).toList());
        CycleModel best = CycleModel.of(ecg, whole.stream().map(ecg.kept()::get).toList());
        Mismatch left = new FittedEcg(tier, rhythm, best, rateHz).trial(TRIAL_CYCLES.get(0), -1, mains);
        double share = 1;
        for (int trial = 1; trial < TRIAL_CYCLES.size(); trial++) {
            CycleModel tried = best.corrected(left, share);
            Mismatch found = new FittedEcg(tier, rhythm, tried, rateHz).trial(TRIAL_CYCLES.get(trial), -1 - trial, mains);
            // A correction can move the delineator's marks, and so make things worse.
            if (found.totalPercent() < left.totalPercent()) {
                best = tried;
                left = found;
            } else {
                share /= 2;
            }
        }
        return new FittedEcg(tier, rhythm, best.corrected(left, share / 2), rateHz);
    }

    public double rateHz() {
        return rateHz;
    }

    /** Without end. The time of each R mark goes to {@code beats} as the signal passes it. */
    public Signal draw(long seed, DoubleConsumer beats) {
        return new DrawnEcg(shape, rhythm, tier.rhythm().reference(), rateHz, seed, beats);
    }

    /** A record of about so many cycles, with its beats found anew. */
    public Subject record(int cycles, long seed, Mains mains) throws IOException {
        int[] samples = new int[(int) (cycles * tier.rhythm().reference().seconds() * rateHz)];
        draw(seed, time -> {}).read(samples, 0, samples.length);
        return Subject.of(
                Path.of("simulated"), "simulated", new HeldRecording(rateHz, samples), null, mains, share -> {});
    }

    private Mismatch trial(int cycles, long seed, Mains mains) throws IOException, Unsuited {
        try {
            return new Mismatch(
                    tier.ecg(), DeepTier.of(record(cycles, seed, mains)).ecg());
        } catch (Unsuited e) {
            throw new Unsuited("its cycles vary so much that an ECG drawn like it is " + e.reason());
        }
    }
}
