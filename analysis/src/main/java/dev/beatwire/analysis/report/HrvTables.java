package dev.beatwire.analysis.report;

import static dev.beatwire.analysis.drawing.Words.number;
import static dev.beatwire.analysis.drawing.Words.with;

import dev.beatwire.analysis.drawing.Table;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.hrv.Figures;
import dev.beatwire.analysis.hrv.Hrv;
import java.util.Arrays;
import java.util.List;

/** One span's heart rate variability, as three tables side by side. */
final class HrvTables {
    private HrvTables() {}

    static String nameOf(Hrv.Method method) {
        return switch (method) {
            case WELCH -> "Welch";
            case LOMB -> "Lomb";
            case AR -> "AR";
        };
    }

    static List<Table> of(Hrv hrv) {
        Figures figures = hrv.figures();
        Table time = new Table("Time domain")
                .row("NN intervals", Words.whole(hrv.nnCount()))
                .row("Beats left out", with(figures.get("left_out_pct"), 1, "%"))
                .row("Mean NN", with(figures.get("mean_nn_ms"), 0, "ms"))
                .row("SDNN", with(figures.get("sdnn_ms"), 1, "ms"))
                .row("SDANN", with(figures.get("sdann_ms"), 1, "ms"))
                .row("SDNN index", with(figures.get("sdnn_index_ms"), 1, "ms"))
                .row("RMSSD", with(figures.get("rmssd_ms"), 1, "ms"))
                .row("pNN50", with(figures.get("pnn50_pct"), 1, "%"));
        Table bands = new Table("Frequency domain", "", "Welch", "Lomb", "AR");
        band(bands, figures, "ULF, ms²", "ulf_ms2", 0);
        band(bands, figures, "VLF, ms²", "vlf_ms2", 0);
        band(bands, figures, "LF, ms²", "lf_ms2", 0);
        band(bands, figures, "HF, ms²", "hf_ms2", 0);
        band(bands, figures, "LF, n.u.", "lf_nu", 1);
        band(bands, figures, "HF, n.u.", "hf_nu", 1);
        band(bands, figures, "LF/HF", "lf_hf", 2);
        Table others = new Table("Geometric and nonlinear")
                .row("Triangular index", number(figures.get("triangular_index"), 1))
                .row("Stress index", number(figures.get("stress_index"), 0))
                .row("SD1", with(figures.get("sd1_ms"), 1, "ms"))
                .row("SD2", with(figures.get("sd2_ms"), 1, "ms"))
                .row("Sample entropy", number(figures.get("sample_entropy"), 2))
                .row("DFA α1", number(figures.get("dfa_alpha1"), 2))
                .row("DFA α2", number(figures.get("dfa_alpha2"), 2))
                .row("Deceleration capacity", with(figures.get("deceleration_capacity_ms"), 1, "ms"));
        return List.of(time, bands, others);
    }

    private static void band(Table table, Figures figures, String name, String key, int decimals) {
        table.row(
                name,
                Arrays.stream(Hrv.Method.values())
                        .map(method -> number(figures.get(method.prefix() + key), decimals))
                        .toList(),
                "");
    }
}
