package dev.beatwire.analysis.score;

import dev.beatwire.dsp.rhythm.EpisodeKind;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An evaluation as text: a table each for beats, AF by record, episodes and waves, where there are labels for it. */
final class ScoreTables {
    private static final String BEAT_ROW = "%-18s" + " %7s".repeat(13) + "%n";
    private static final String EPISODE_ROW = "%-18s" + " %10s".repeat(7) + "%n";

    private ScoreTables() {}

    static String of(Evaluation evaluation) {
        return Stream.of(
                        beats(evaluation),
                        episodes(evaluation),
                        evaluation.waves().map(WaveScore::table).orElse(""))
                .filter(table -> !table.isEmpty())
                .collect(Collectors.joining("\n"));
    }

    private static String beats(Evaluation evaluation) {
        StringBuilder rows = new StringBuilder();
        evaluation.records().forEach((name, score) -> score.beats().ifPresent(beats -> rows.append(row(name, beats))));
        if (rows.isEmpty()) {
            return "";
        }
        BeatScore gross = evaluation.beats();
        rows.append(row("gross", gross)).append(row("gross_from_5_min", gross.fromMinuteFive()));
        rows.append(row("gross_without_q", gross.withoutDoubtfulBeats()));
        if (evaluation.records().keySet().containsAll(Evaluation.DS2)) {
            rows.append(
                    row("gross_ds2", evaluation.only(Evaluation.DS2::contains).beats()));
        }
        Object[] header = "record beats missed false Se_pct +P_pct F1_pct p95_ms V V_Se V_+P S S_Se S_+P".split(" ");
        return String.format(BEAT_ROW, header) + rows;
    }

    private static String row(String name, BeatScore score) {
        Tally beats = score.beats();
        Tally ventricular = score.ventricular();
        Tally supraventricular = score.supraventricular();
        return String.format(
                BEAT_ROW,
                name,
                beats.reference(),
                beats.misses(),
                beats.falseCalls(),
                cell(beats.sensitivityPercent()),
                cell(beats.predictivityPercent()),
                cell(beats.f1Percent()),
                cell(score.timingP95Millis()),
                ventricular.reference(),
                cell(ventricular.sensitivityPercent()),
                cell(ventricular.predictivityPercent()),
                supraventricular.reference(),
                cell(supraventricular.sensitivityPercent()),
                cell(supraventricular.predictivityPercent()));
    }

    private static String episodes(Evaluation evaluation) {
        StringBuilder rows = new StringBuilder();
        evaluation.records().forEach((name, score) -> {
            EpisodeScore af = score.episodes().getOrDefault(EpisodeKind.AF, EpisodeScore.NONE);
            rows.append(af.reference() + af.found() > 0 ? row("af_in_" + name, af) : "");
        });
        for (EpisodeKind kind : EpisodeKind.values()) {
            EpisodeScore gross = evaluation.episodes(kind);
            rows.append(gross.recordSeconds() > 0 ? row(kind.name().toLowerCase(Locale.ROOT), gross) : "");
        }
        Object[] header = "episodes reference found Se_pct +P_pct time_Se time_+P time_Sp".split(" ");
        return rows.isEmpty() ? "" : String.format(EPISODE_ROW, header) + rows;
    }

    private static String row(String name, EpisodeScore score) {
        return String.format(
                EPISODE_ROW,
                name,
                score.reference(),
                score.found(),
                cell(score.sensitivityPercent()),
                cell(score.predictivityPercent()),
                cell(score.durationSensitivityPercent()),
                cell(score.durationPredictivityPercent()),
                cell(score.durationSpecificityPercent()));
    }

    private static String cell(OptionalDouble value) {
        return value.isPresent() ? String.format(Locale.ROOT, "%.2f", value.getAsDouble()) : "-";
    }
}
