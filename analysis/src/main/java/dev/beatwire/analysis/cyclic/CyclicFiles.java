package dev.beatwire.analysis.cyclic;

import dev.beatwire.analysis.cycle.Cycle;
import dev.beatwire.analysis.cycle.Deviations;
import dev.beatwire.analysis.cycle.Ensemble;
import dev.beatwire.analysis.cycle.Folding;
import dev.beatwire.analysis.cycle.Knot;
import dev.beatwire.analysis.cycle.RhythmFunction;
import dev.beatwire.analysis.cycle.Zone;
import dev.beatwire.analysis.files.CsvTable;
import dev.beatwire.analysis.study.Fields;
import dev.beatwire.analysis.study.Outcome;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;

/** The cyclic study for programs. Tables name a channel by its place in {@code channels}, so no cell holds a user's text. */
final class CyclicFiles {
    private CyclicFiles() {}

    /** One channel under one folding. */
    @SuppressWarnings("ArrayRecordComponent") // Only carried, never compared.
    private record Folded(
            int channel, String folding, double[] phases, double[] mean, double[] variance, double[][] quantiles) {
        Folded(int channel, String folding, Ensemble ensemble) {
            this(
                    channel,
                    folding,
                    ensemble.folding().phasesMillis(),
                    ensemble.mean(),
                    ensemble.variance(),
                    PhasePlots.quantiles(ensemble));
        }
    }

    private record At<T>(T of, int index) {}

    static void write(CyclicResult result, Outcome outcome) {
        List<Cycle> cycles = result.rhythm().cycles();
        Fields fields = outcome.fields()
                .put("variance_ratio", result.ecg().varianceRatio())
                .put("cycles", cycles.size())
                .time("start_s", cycles.get(0).start())
                .time("end_s", cycles.get(cycles.size() - 1).end())
                .put("period_ms", 1000 * result.period().periodSeconds());
        for (Zone zone : Zone.values()) {
            fields.object("zones")
                    .object(zone.key())
                    .put("start_ms", 1000 * result.rhythm().reference().at(zone.from()))
                    .put("measured_cycles", result.deviations().measured(zone))
                    .put("median_ms", result.deviations().medianMillis(zone))
                    .put("sd_ms", result.deviations().durationSdMillis(zone))
                    .put("rms_deviation_mv", result.deviations().rmsMillivolts(zone));
        }
        List<Folded> folded = new ArrayList<>();
        for (int i = 0; i < result.channels().size(); i++) {
            Channel channel = result.channels().get(i);
            describe(channel, fields.item("channels"));
            if (channel.absentReason().isEmpty()) {
                folded.add(new Folded(i, "rhythm_function", channel.rhythm()));
                folded.add(new Folded(i, "fixed_period", channel.fixed()));
            }
        }
        cycleTable(result, outcome);
        phaseTable(folded, outcome);
        outcome.table(
                "fourier",
                CyclicFiles.named()
                        .number("harmonic", 0, at -> at.index + 1)
                        .significant("mean", at -> Ensemble.fourierAmplitudes(at.of.mean)[at.index])
                        .significant("variance", at -> Ensemble.fourierAmplitudes(at.of.variance)[at.index]),
                each(folded, Ensemble.HARMONICS));
        covarianceTable(result, outcome);
    }

    private static void describe(Channel channel, Fields fields) {
        fields.put("label", channel.label()).put("unit", channel.unit()).put("rate_hz", channel.rateHz());
        if (channel.absentReason().isPresent()) {
            fields.put("variance_ratio", Double.NaN)
                    .put("absent_reason", channel.absentReason().get());
            return;
        }
        fields.put("variance_ratio", channel.varianceRatio());
        describe(channel.rhythm(), fields.object("rhythm_function"));
        describe(channel.fixed(), fields.object("fixed_period"));
    }

    private static void describe(Ensemble ensemble, Fields fields) {
        fields.put("mean_variance", ensemble.meanVariance())
                .put("explained_pct", 100 * ensemble.explainedShare())
                .put("phase_ms", ensemble.folding().phasesMillis())
                .put("mean", ensemble.mean())
                .put("variance", ensemble.variance())
                .put("mean_fourier", Ensemble.fourierAmplitudes(ensemble.mean()))
                .put("variance_fourier", Ensemble.fourierAmplitudes(ensemble.variance()));
    }

    private static void cycleTable(CyclicResult result, Outcome outcome) {
        RhythmFunction rhythm = result.rhythm();
        Deviations deviations = result.deviations();
        CsvTable<Integer> table = new CsvTable<Integer>()
                .number("time_s", 4, row -> rhythm.cycles().get(row).at(Knot.R));
        for (Knot knot : EnumSet.range(Knot.P_ONSET, Knot.T_END)) {
            table.number(
                    "rhythm_" + knot.key() + "_ms",
                    1,
                    row -> rhythm.isFollowed(row)
                                    && rhythm.cycles().get(row).isMeasured(knot)
                                    && rhythm.cycles().get(row + 1).isMeasured(knot)
                            ? 1000
                                    * rhythm.secondsOn(
                                            row, rhythm.cycles().get(row).at(knot), 1)
                            : Double.NaN);
        }
        for (Zone zone : Zone.values()) {
            table.number(zone.key() + "_deviation_ms", 1, row -> deviations.durationMillis(row, zone))
                    .number(zone.key() + "_deviation_mv", 4, row -> deviations.levelMillivolts(row, zone))
                    .number(zone.key() + "_rms_deviation_mv", 4, row -> deviations.rmsMillivolts(row, zone));
        }
        outcome.table("cycles", table, IntStream.range(0, rhythm.rows()).boxed().toList());
    }

    private static void phaseTable(List<Folded> folded, Outcome outcome) {
        CsvTable<At<Folded>> table = named().number("phase_ms", 2, at -> at.of.phases[at.index])
                .significant("mean", at -> at.of.mean[at.index])
                .significant("variance", at -> at.of.variance[at.index]);
        IntStream.range(0, PhasePlots.QUANTILES.size())
                .forEach(i -> table.significant(
                        "p" + Math.round(100 * PhasePlots.QUANTILES.get(i)), at -> at.of.quantiles[i][at.index]));
        outcome.table("phases", table, each(folded, Folding.POINTS));
    }

    private static void covarianceTable(CyclicResult result, Outcome outcome) {
        int side = Folding.POINTS / Pair.STEP;
        double[] phases = result.rhythm().phasesMillis();
        outcome.table(
                "covariance",
                new CsvTable<At<Pair>>()
                        .number("channel_1", 0, at -> at.of.firstIndex())
                        .number("channel_2", 0, at -> at.of.secondIndex())
                        .number("phase_1_ms", 2, at -> phases[at.index / side * Pair.STEP])
                        .number("phase_2_ms", 2, at -> phases[at.index % side * Pair.STEP])
                        .significant("rhythm_function", at -> at.of.rhythm()[at.index / side][at.index % side])
                        .significant("fixed_period", at -> at.of.fixed()[at.index / side][at.index % side]),
                each(result.pairs(), side * side));
    }

    private static CsvTable<At<Folded>> named() {
        return new CsvTable<At<Folded>>()
                .number("channel", 0, at -> at.of.channel)
                .text("folding", at -> at.of.folding);
    }

    private static <T> List<At<T>> each(List<T> items, int count) {
        return items.stream()
                .flatMap(item -> IntStream.range(0, count).mapToObj(index -> new At<>(item, index)))
                .toList();
    }
}
