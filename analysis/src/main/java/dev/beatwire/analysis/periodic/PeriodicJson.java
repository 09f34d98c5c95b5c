package dev.beatwire.analysis.periodic;

import dev.beatwire.analysis.study.Fields;
import dev.beatwire.analysis.study.Subject;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The fields of {@code periodic.json}. */
record PeriodicJson(Fields root) {
    void options(PeriodicStudy study) {
        root.put("pf", study.pf()).put("seed", study.seed());
    }

    void coverage(Survey survey) {
        root.time("studied_s", survey.whole().studiedSeconds()).array("segments");
        for (Omission omission : Omission.values()) {
            root.object("omitted")
                    .time(key(omission) + "_s", survey.segmentation().omittedSeconds(omission));
        }
    }

    void record(Day whole, List<Day> days) {
        summary(root, whole);
        root.array("days");
        days.forEach(day -> summary(root.item("days").time("duration_s", day.seconds()), day));
        whole.segments().forEach(one -> segment(root.item("segments"), one));
    }

    void detail(Measured shown, Detail detail) {
        Fields fields = root.object("detail");
        segment(fields, shown);
        fields.put(
                "criterion_periods_s",
                IntStream.rangeClosed(1, PeriodSearch.POWERS)
                        .mapToDouble(detail.search()::bestSeconds)
                        .toArray());
        for (Mode mode : Mode.values()) {
            Estimate.Features features = shown.in(mode);
            fields.object(key(mode))
                    .put("g_mv2", features.g())
                    .put("component_g_mv2", detail.in(mode).component().g())
                    .put("method_difference", features.difference())
                    .put("q", features.rule().q())
                    .put("d", features.rule().d())
                    .put("threshold", features.rule().threshold())
                    .put("pd", features.rule().detectionProbability())
                    .put("surrogate_statistic", features.test().statistic())
                    .put("surrogate_p", features.test().p());
        }
    }

    void against(Day whole, Survey other) {
        Subject subject = other.subject();
        Fields fields = root.object("against")
                .put("record", subject.name())
                .put("lead", subject.label(subject.channel()))
                .time("duration_s", subject.findings().seconds())
                .texts("remarks", subject.remarks());
        summary(fields, other.whole());
        for (Mode mode : Mode.values()) {
            fields.object(key(mode)).put("f_ratio", other.whole().f(mode) / whole.f(mode));
        }
        if (other.whole().segments().isEmpty()) {
            fields.put("absent_reason", other.segmentation().reason());
        }
    }

    /** How files spell a constant. */
    static String key(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    static String sourceOf(PeriodSearch.Choice period) {
        return period.searched() ? "search" : "r_peaks";
    }

    private static void summary(Fields fields, Day day) {
        fields.put("segment_count", day.segments().size())
                .time("studied_s", day.studiedSeconds())
                .put("heart_rate_bpm", day.bpm())
                .put("periods_by_search", day.searched());
        for (Mode mode : Mode.values()) {
            fields.object(key(mode))
                    .put("f_mv2", day.f(mode))
                    .put("median_f_mv2", day.f(mode, 50))
                    .put("g_mv2", day.g(mode))
                    .put("method_difference", day.largestDifference(mode))
                    .put("periodic_mean_segments", day.withPeriodicMean(mode))
                    .put("periodic_variance_segments", day.withPeriodicVariance(mode));
        }
    }

    private static void segment(Fields fields, Measured one) {
        fields.put("segment", one.number())
                .time("start_s", one.segment().startSeconds())
                .time("end_s", one.segment().endSeconds())
                .put("cycles", one.segment().cycles())
                .put("period_s", one.period().seconds())
                .put("period_source", sourceOf(one.period()));
        for (Mode mode : Mode.values()) {
            fields.object(key(mode))
                    .put("f_mv2", one.in(mode).f())
                    .put("periodic_mean", one.in(mode).rule().periodic())
                    .put("periodic_variance", one.in(mode).test().periodic());
        }
    }
}
