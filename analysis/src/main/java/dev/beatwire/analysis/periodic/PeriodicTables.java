package dev.beatwire.analysis.periodic;

import dev.beatwire.analysis.files.CsvTable;
import dev.beatwire.analysis.files.Digits;
import dev.beatwire.analysis.study.Outcome;
import java.util.List;
import java.util.stream.IntStream;

/** The study's CSV files. */
final class PeriodicTables {
    private PeriodicTables() {}

    static void ofRecord(Outcome outcome, Day whole, List<Day> days, double pf) {
        outcome.table("segments", segments(), whole.segments());
        CsvTable<Integer> g = new CsvTable<Integer>().number("k", 0, k -> k);
        addG(g, "", whole);
        for (int day = 0; days.size() > 1 && day < days.size(); day++) {
            addG(g, "day" + (day + 1) + "_", days.get(day));
        }
        outcome.table("g", g, upTo(Components.HARMONICS));
        double[] strengths = DecisionSection.strengths();
        CsvTable<Integer> detection = new CsvTable<Integer>().number("d", 1, i -> strengths[i]);
        for (double rate : DecisionSection.rates(pf)) {
            detection.number(
                    "pd_at_pf_" + Digits.of(rate), 6, i -> NeymanPearson.detectionProbability(strengths[i], rate));
        }
        outcome.table("detection", detection, upTo(strengths.length));
    }

    static void ofOther(Outcome outcome, Day other) {
        outcome.table("against-segments", segments(), other.segments());
        CsvTable<Integer> g = new CsvTable<Integer>().number("k", 0, k -> k);
        addG(g, "", other);
        outcome.table("against-g", g, upTo(Components.HARMONICS));
    }

    static void ofDetail(Outcome outcome, Detail detail) {
        double[] trials = detail.search().trialSeconds();
        CsvTable<Integer> search = new CsvTable<Integer>().number("period_s", 6, i -> trials[i]);
        for (int power = 1; power <= PeriodSearch.POWERS; power++) {
            double[] scores = detail.search().scores(power);
            search.significant("score_p" + power, i -> scores[i]);
        }
        outcome.table("search", search, upTo(trials.length));
        CsvTable<Integer> cycle = new CsvTable<Integer>().number("phase", 0, i -> i);
        CsvTable<Integer> components = new CsvTable<Integer>()
                .number("k", 0, i -> Math.floorDiv(i, Cycles.PHASES))
                .number("lag", 0, i -> i % Cycles.PHASES);
        for (Mode mode : Mode.values()) {
            Estimate estimate = detail.in(mode);
            String key = PeriodicJson.key(mode);
            double[] mean = estimate.cycles().mean();
            double[] variance = estimate.cycles().variance();
            cycle.significant(key + "_mean_mv", i -> mean[i]).significant(key + "_variance_mv2", i -> variance[i]);
            addParts(components, key + "_synphase", estimate.synphase());
            addParts(components, key + "_component", estimate.component());
        }
        outcome.table("cycle", cycle, upTo(Cycles.PHASES));
        outcome.table("components", components, upTo(Components.HARMONICS * Cycles.PHASES));
    }

    private static CsvTable<Measured> segments() {
        CsvTable<Measured> table = new CsvTable<Measured>()
                .number("segment", 0, Measured::number)
                .number("start_s", 3, one -> one.segment().startSeconds())
                .number("end_s", 3, one -> one.segment().endSeconds())
                .number("cycles", 0, one -> one.segment().cycles())
                .number("mean_rr_ms", 2, one -> 1000 * one.segment().meanInterval())
                .number("sd_rr_ms", 2, one -> 1000 * one.segment().intervalSd())
                .number("search_period_s", 6, one -> one.period().searchSeconds())
                .number("period_s", 6, one -> one.period().seconds())
                .text("period_source", one -> PeriodicJson.sourceOf(one.period()));
        for (Mode mode : Mode.values()) {
            String key = PeriodicJson.key(mode);
            table.significant(key + "_f_mv2", one -> one.in(mode).f())
                    .significant(key + "_component_f_mv2", one -> one.in(mode).componentF())
                    .significant(key + "_method_difference", one -> one.in(mode).difference())
                    .significant(key + "_q", one -> one.in(mode).rule().q())
                    .significant(key + "_d", one -> one.in(mode).rule().d())
                    .significant(key + "_threshold", one -> one.in(mode).rule().threshold())
                    .significant(
                            key + "_surrogate_statistic",
                            one -> one.in(mode).test().statistic())
                    .significant(
                            key + "_surrogate_p", one -> one.in(mode).test().p());
            for (int k : upTo(Components.HARMONICS)) {
                table.significant(key + "_g" + k + "_mv2", one -> one.in(mode).g()[k]);
            }
        }
        return table;
    }

    private static void addG(CsvTable<Integer> table, String prefix, Day day) {
        for (Mode mode : Mode.values()) {
            double[] g = day.g(mode);
            table.significant(prefix + PeriodicJson.key(mode) + "_g_mv2", k -> g[k]);
        }
    }

    private static void addParts(CsvTable<Integer> table, String prefix, Components components) {
        table.significant(prefix + "_re_mv2", i -> components.real(i / Cycles.PHASES, i % Cycles.PHASES))
                .significant(prefix + "_im_mv2", i -> components.imaginary(i / Cycles.PHASES, i % Cycles.PHASES));
    }

    private static List<Integer> upTo(int count) {
        return IntStream.range(0, count).boxed().toList();
    }
}
