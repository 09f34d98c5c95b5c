package dev.beatwire.analysis.variability;

import dev.beatwire.analysis.cycle.DeepTier;
import dev.beatwire.analysis.cycle.Ensemble;
import dev.beatwire.analysis.files.CsvTable;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.statistics.Description;
import dev.beatwire.analysis.statistics.DickeyFuller;
import dev.beatwire.analysis.statistics.Normality;
import dev.beatwire.analysis.statistics.Verdict;
import dev.beatwire.analysis.study.Fields;
import dev.beatwire.analysis.study.Outcome;
import dev.beatwire.dsp.variability.ExpressTier;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** The study of variability for programs. */
final class VariabilityFiles {
    private VariabilityFiles() {}

    private record At<T>(T of, int index) {}

    private record Window(Series series, double fromSeconds, double toSeconds, Description description) {}

    static void write(VariabilityResult result, Outcome outcome) {
        Fields fields = outcome.fields()
                .put("tier", result.tier())
                .time("start_s", result.span().from())
                .time("end_s", result.span().to());
        result.series().forEach(tested -> describe(tested, result, named(fields.item("series"), tested.series())));
        Handover handover = result.handover();
        if (handover != null) {
            describe(handover.tier(), fields.object("deep"));
        } else if (result.deepAbsentReason() != null) {
            fields.object("deep").put("absent_reason", result.deepAbsentReason());
        }
        outcome.table(
                "series",
                VariabilityFiles.<At<Series>>named(At::of)
                        .number("time_s", 4, at -> at.of.seconds()[at.index])
                        .number("value", 3, at -> at.of.values()[at.index]),
                each(result.series().stream().map(Tested::series).toList(), series -> series.values().length));
        outcome.table(
                "descriptors",
                described(named(Tested::series), Tested::description)
                        .text("gate", VariabilityFiles::gate)
                        .text("tier", result::tier),
                result.series());
        outcome.table(
                "windows",
                described(
                        named(Window::series)
                                .number("start_s", 3, Window::fromSeconds)
                                .number("end_s", 3, Window::toSeconds),
                        Window::description),
                windows(result));
        outcome.table(
                "autocorrelation",
                VariabilityFiles.<At<Tested>>named(at -> at.of.series())
                        .number("lag", 0, At::index)
                        .number("correlation", 4, at -> at.of.autocorrelation()[at.index]),
                each(result.series(), tested -> tested.autocorrelation().length));
    }

    static void write(String otherName, List<Compared> pairs, Outcome outcome) {
        Fields comparison = outcome.fields().object("comparison").put("record", otherName);
        for (Compared pair : pairs) {
            Fields fields = named(comparison.item("series"), pair.own());
            describe(pair.other().description(), fields);
            put(fields, "t_test", pair.means());
            put(fields, "levene", pair.spreads());
        }
        outcome.table(
                "comparison",
                described(named(Compared::own), pair -> pair.other().description())
                        .significant("t", pair -> pair.means().statistic())
                        .significant("t_p", pair -> pair.means().p())
                        .significant("levene", pair -> pair.spreads().statistic())
                        .significant("levene_p", pair -> pair.spreads().p()),
                pairs);
    }

    private static void describe(Tested tested, VariabilityResult result, Fields fields) {
        describe(tested.description(), fields);
        fields.put("gate", gate(tested))
                .put("tier", result.tier(tested))
                .put("deep_deviation", result.deepDeviation(tested))
                .put("autocorrelation", tested.autocorrelation());
        DickeyFuller unitRoot = tested.stationarity().unitRoot();
        put(fields, "kolmogorov_smirnov", tested.stationarity().halves());
        put(fields, "dickey_fuller", unitRoot.verdict())
                .put("lags", unitRoot.verdict().isMade() ? unitRoot.lags() : Double.NaN);
        put(fields, "anderson_darling", tested.andersonDarling())
                .put(
                        "limit_5pct",
                        tested.andersonDarling().isMade()
                                ? Normality.andersonDarlingLimit(tested.count())
                                : Double.NaN);
        put(fields, "lilliefors", tested.lilliefors());
        put(fields, "shapiro_wilk", tested.shapiroWilk());
    }

    private static void describe(Description description, Fields fields) {
        fields.put("count", description.count());
        for (int i = 0; i < Description.NAMES.size(); i++) {
            fields.put(Description.NAMES.get(i), description.values()[i]);
        }
    }

    private static void describe(DeepTier tier, Fields fields) {
        fields.put("cycles", tier.rhythm().rows())
                .put("phase_ms", tier.rhythm().phasesMillis())
                .put("mean_mv", tier.ecg().mean())
                .put("variance_mv2", tier.ecg().variance())
                .put("mean_fourier_mv", Ensemble.fourierAmplitudes(tier.ecg().mean()))
                .put(
                        "variance_fourier_mv2",
                        Ensemble.fourierAmplitudes(tier.ecg().variance()));
    }

    private static Fields put(Fields fields, String test, Verdict verdict) {
        return fields.object(test).put("statistic", verdict.statistic()).put("p", verdict.p());
    }

    /** The recorder's own, cut to the span. */
    private static List<Window> windows(VariabilityResult result) {
        List<Window> windows = new ArrayList<>();
        Period span = result.span();
        int seconds = ExpressTier.WINDOW_SECONDS;
        for (long start = ((long) (span.from() / seconds)) * seconds; start < span.to(); start += seconds) {
            double from = Math.max(span.from(), (double) start);
            double to = Math.min(span.to(), (double) (start + seconds));
            for (Tested tested : result.series()) {
                windows.add(new Window(
                        tested.series(),
                        from,
                        to,
                        tested.series().within(from, to).description()));
            }
        }
        return windows;
    }

    private static String gate(Tested tested) {
        return tested.stationarity().gate().name().toLowerCase(Locale.ROOT);
    }

    private static Fields named(Fields fields, Series series) {
        return fields.put("wave", series.wave().name())
                .put("kind", series.kind().key())
                .put("unit", series.kind().unitKey);
    }

    private static <T> CsvTable<T> named(Function<T, Series> series) {
        return new CsvTable<T>()
                .text("wave", row -> series.apply(row).wave().name())
                .text("kind", row -> series.apply(row).kind().key())
                .text("unit", row -> series.apply(row).kind().unitKey);
    }

    private static <T> CsvTable<T> described(CsvTable<T> table, Function<T, Description> description) {
        table.number("count", 0, row -> description.apply(row).count());
        IntStream.range(0, Description.NAMES.size())
                .forEach(i -> table.significant(
                        Description.NAMES.get(i), row -> description.apply(row).values()[i]));
        return table;
    }

    private static <T> List<At<T>> each(List<T> items, ToIntFunction<T> count) {
        return items.stream()
                .flatMap(item -> IntStream.range(0, count.applyAsInt(item)).mapToObj(index -> new At<>(item, index)))
                .toList();
    }
}
