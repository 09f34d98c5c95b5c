package dev.beatwire.analysis.fitted;

import dev.beatwire.analysis.cycle.DeepTier;
import dev.beatwire.analysis.cycle.Ensemble;
import dev.beatwire.analysis.cycle.Unsuited;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.formats.signal.Signal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** A simulator fitted to the clean cycles of one recording. */
public final class FittedEcg {
    /** Cycles in each trial: the first corrections are coarse, and the last must not add noise of their own. */
    private static final List<Integer> TRIAL_CYCLES = List.of(2000, 2000, 2000, 3000, 3000);

    /** A minute or two: long enough for the swings of RR that breathing and blood pressure make. */
    private static final int STRETCH_PATTERNS = 100;

    private final DeepTier tier;
    private final RhythmModel rhythm;
    private final CycleModel shape;
    private final double rateHz;

    /** A simulator, and how far a study of its last trial record was from the recording's. */
    public record Fit(FittedEcg ecg, Mismatch mismatch) {}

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
    public static Fit of(DeepTier tier, double rateHz, Mains mains) throws IOException, Unsuited {
        Ensemble ecg = tier.ecg();
        int[] whole = IntStream.range(0, ecg.kept().size())
                .filter(i -> Arrays.stream(ecg.kept().get(i)).allMatch(Double::isFinite))
                .toArray();
        if (whole.length < DeepTier.LEAST_CYCLES / 2) {
            throw new Unsuited("too noisy: only " + whole.length + " clean cycles have all their samples");
        }
        int stretches = Math.max(1, whole.length / STRETCH_PATTERNS);
        int[] edges = IntStream.rangeClosed(0, stretches)
                .map(i -> i * whole.length / stretches)
                .toArray();
        RhythmModel rhythm = new RhythmModel(
                tier.rhythm(), Arrays.stream(whole).map(ecg::rowOfKept).toArray(), edges);
        CycleModel best = CycleModel.of(
                ecg, Arrays.stream(whole).mapToObj(ecg.kept()::get).toList(), edges);
        Mismatch left = new FittedEcg(tier, rhythm, best, rateHz).trial(TRIAL_CYCLES.get(0), -1, mains);
        double share = 1;
        for (int trial = 1; trial < TRIAL_CYCLES.size(); trial++) {
            CycleModel tried = best.corrected(left, share);
            Mismatch found =
                    new FittedEcg(tier, rhythm, tried, rateHz).trial(TRIAL_CYCLES.get(trial), -1 - trial, mains);
            // A correction can move the delineator's marks, and so make things worse.
            if (found.totalPercent() < left.totalPercent()) {
                best = tried;
                left = found;
            } else {
                share /= 2;
            }
        }
        return new Fit(new FittedEcg(tier, rhythm, best, rateHz), left);
    }

    public double rateHz() {
        return rateHz;
    }

    /** Without end, but paced for that length. The time of each R mark goes to {@code beats} as the signal passes it. */
    public Signal draw(long seed, double seconds, DoubleConsumer beats) {
        SplittableRandom seeds = new SplittableRandom(seed);
        return new DrawnEcg(
                shape,
                rhythm.draw(new Random(seeds.nextLong()), seconds),
                tier.rhythm().reference(),
                rateHz,
                new Random(seeds.nextLong()),
                beats);
    }

    /** A record of about so many cycles, with its beats found anew. */
    public Subject record(int cycles, long seed, Mains mains) throws IOException {
        int[] samples = new int[(int) (cycles * tier.rhythm().reference().seconds() * rateHz)];
        draw(seed, samples.length / rateHz, time -> {}).read(samples, 0, samples.length);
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
