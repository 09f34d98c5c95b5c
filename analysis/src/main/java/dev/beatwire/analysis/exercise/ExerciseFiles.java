package dev.beatwire.analysis.exercise;

import dev.beatwire.analysis.files.CsvTable;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.study.Fields;
import dev.beatwire.analysis.study.Outcome;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Fills exercise.json and the tables. */
final class ExerciseFiles {
    private final Outcome outcome;
    private final Fields json;
    private final HeartRate rate;

    ExerciseFiles(Outcome outcome, HeartRate rate) {
        this.outcome = outcome;
        this.rate = rate;
        json = outcome.fields();
        // Every field is there in every outcome, null until it is measured.
        Stream.of(
                        "recovery_s",
                        "recovery_status",
                        "recovery_method",
                        "hrr1_bpm",
                        "load",
                        "heart_rate",
                        "f",
                        "st",
                        "ruffier",
                        "orthostatic")
                .forEach(name -> json.put(name, Double.NaN));
    }

    void load(Load load) {
        json.object("load")
                .time("start_s", load.start())
                .put("start_source", key(load.startSource()))
                .time("end_s", load.end())
                .put("end_source", key(load.endSource()));
    }

    void absent(Unmeasurable why, Optional<Load> load) {
        json.put("recovery_status", key(why.status));
        noTime(why.status, why.reason);
        curves(load.map(known -> known.test(rate.record())).orElse(rate.record()), List.of());
    }

    void result(ExerciseResult result) {
        recovery(result.recovery());
        json.put("hrr1_bpm", result.oneMinuteFallBpm());
        json.object("heart_rate")
                .put("peak_bpm", result.peakBpm())
                .put(
                        "peak_absent_reason",
                        Double.isNaN(result.peakBpm()) ? "the rate is unknown at the load's end" : null)
                .put("load_end_bpm", result.endBpm())
                .put("one_minute_bpm", result.minuteBpm())
                .put("hrr1_absent_reason", Double.isNaN(result.oneMinuteFallBpm()) ? result.minuteTrouble(rate) : null);
        result.features().forEach(this::feature);
        st(result.st(), result.load());
        Ruffier ruffier = result.ruffier();
        json.object("ruffier")
                .put("index", ruffier.index())
                .put("h1_bpm", ruffier.restBpm())
                .put("h2_bpm", ruffier.firstBpm())
                .put("h3_bpm", ruffier.lastBpm())
                .put("reserve", ruffier.reserve())
                .put("load_length_fits", ruffier.lengthFitsProtocol())
                .put("valid_only_for", "30 squats in 45 s, then sitting")
                .put("absent_reason", Double.isNaN(ruffier.index()) ? result.minuteTrouble(rate) : null);
        curves(result.load().test(rate.record()), result.features());
    }

    void orthostatic(Orthostatic standing) {
        json.object("orthostatic")
                .put("index_pct", standing.indexPercent())
                .time("stand_s", standing.standSeconds())
                .put("rr_max_ms", standing.longestMillis())
                .put("rr_min_ms", standing.shortestMillis())
                .put("normal_range", standing.range())
                .put("valid_only_for", "standing up from lying at rest")
                .put("absent_reason", standing.reason());
    }

    private void recovery(RateRecovery recovery) {
        json.put("recovery_s", tenths(recovery.seconds()))
                .put("recovery_status", key(recovery.entry().status()));
        String reason = recovery.entry().reason();
        if (reason == null) {
            json.put("recovery_method", recovery.fit().isPresent() ? "fit" : "band");
        } else {
            noTime(recovery.entry().status(), reason);
        }
        Fields heart = json.object("heart_rate")
                .put("rest_bpm", recovery.band().mean())
                .put("rest_sd_bpm", recovery.band().sd())
                .put("band_top_bpm", recovery.band().high())
                .put("band_entry_s", tenths(recovery.entry().seconds()))
                .put("rises_again_s", tenths(recovery.risesAgainSeconds()))
                .put("fit", Double.NaN);
        recovery.fit()
                .ifPresent(fit -> heart.object("fit")
                        .put("earliest_s", tenths(fit.earliestSeconds()))
                        .put("latest_s", tenths(fit.latestSeconds()))
                        .put("shape", fit.best().shape().family()));
    }

    /** "Not recovered" and "no response" are findings, so the study is not without a result. */
    private void noTime(Recovery.Status status, String reason) {
        if (status == Recovery.Status.UNMEASURABLE) {
            outcome.absent(reason);
        } else {
            json.put("absent_reason", reason);
            outcome.page().answer(Character.toUpperCase(reason.charAt(0)) + reason.substring(1) + ".");
        }
    }

    private void feature(FeatureCurve curve) {
        json.object("f")
                .put("experimental", true)
                .object(curve.key())
                .put("recovery_s", tenths(curve.recovery().seconds()))
                .put("recovery_status", key(curve.recovery().status()))
                .put("absent_reason", curve.recovery().reason())
                .put(
                        "rest_mv2",
                        Math.pow(10, curve.band().map(RestingBand::mean).orElse(Double.NaN)))
                .put(
                        "band_factor",
                        Math.pow(10, curve.band().map(RestingBand::halfWidth).orElse(Double.NaN)));
    }

    private void st(StLoop st, Load load) {
        json.object("st")
                .put("rest_uv", st.restMicrovolts())
                .put("load_end_uv", st.endMicrovolts())
                .put("index_uv_per_bpm", st.index())
                .put("slope_uv_per_bpm", st.slope())
                .put("hysteresis_uv", st.hysteresisMicrovolts())
                .put("absent_reason", st.reason());
        outcome.table(
                "st",
                new CsvTable<StLoop.Point>()
                        .number("time_s", 1, StLoop.Point::seconds)
                        .text("phase", point -> load.phaseAt(point.seconds()))
                        .number("hr_bpm", 1, StLoop.Point::bpm)
                        .number("st_uv", 0, StLoop.Point::microvolts),
                st.all());
    }

    private void curves(Period span, List<FeatureCurve> features) {
        CsvTable<Integer> table = new CsvTable<Integer>()
                .number("time_s", 0, second -> second)
                .number("hr_bpm", 2, second -> rate.bySecond.at(second))
                .number("hr_smooth_bpm", 2, second -> rate.smooth.at(second));
        for (FeatureCurve curve : features) {
            table.significant(
                            "f_" + curve.key() + "_mv2",
                            second -> Math.pow(10, curve.logs().at(second)))
                    .significant(
                            "f_" + curve.key() + "_smooth_mv2",
                            second -> Math.pow(10, curve.smooth().at(second)));
        }
        outcome.table("curves", table, Trend.seconds(span).boxed().toList());
    }

    private static double tenths(double seconds) {
        return Math.rint(10 * seconds) / 10;
    }

    private static String key(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
