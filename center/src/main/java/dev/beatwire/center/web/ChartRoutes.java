package dev.beatwire.center.web;

import dev.beatwire.analysis.spectrum.Confidence;
import dev.beatwire.center.access.Role;
import dev.beatwire.center.api.Body;
import dev.beatwire.center.api.Page;
import dev.beatwire.center.api.Paging;
import dev.beatwire.center.api.Refusal;
import dev.beatwire.center.api.TimeSpan;
import dev.beatwire.center.chart.Chart;
import dev.beatwire.center.chart.EcgView;
import dev.beatwire.center.chart.Episode;
import dev.beatwire.center.chart.Episodes;
import dev.beatwire.center.chart.Fetched;
import dev.beatwire.center.chart.StripRequests;
import dev.beatwire.center.chart.Templates;
import dev.beatwire.center.chart.Timeline;
import dev.beatwire.center.chart.Variability;
import dev.beatwire.center.chart.WaveTrend;
import dev.beatwire.center.patient.AlertLimits;
import dev.beatwire.center.patient.Patients;
import dev.beatwire.center.store.Database;
import dev.beatwire.transport.mqtt.Command;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** A patient's data over a span, and a doctor's work on it. */
final class ChartRoutes {
    private static final String PATIENT = " /api/patients/{patient}/";
    private static final Duration LONGEST_ECG = Duration.ofMillis(Command.LONGEST_STRIP_MILLIS);
    private static final Duration LONG_SPAN = Duration.ofDays(2);
    private static final long USUAL_BINS = 600;
    private static final int MOST_BINS = 2000;

    private final Database database;
    private final LongJobs longJobs;

    ChartRoutes(Database database, LongJobs longJobs) {
        this.database = database;
        this.longJobs = longJobs;
    }

    void addTo(Routes routes) {
        routes.json("GET" + PATIENT + "timeline", Role.VIEWER, "view_timeline", call -> {
            int bins = call.number("bins", 1, MOST_BINS).orElse(USUAL_BINS).intValue();
            return ofChart(call, chart -> Timeline.of(chart, bins));
        });
        routes.json(
                "GET" + PATIENT + "ecg",
                Role.VIEWER,
                "view_ecg",
                call -> EcgView.of(database, call.patient(), ecgSpan(call)));
        routes.plain("POST" + PATIENT + "strip-requests", Role.CLINICIAN, "request_strip", call -> {
            long patient = call.patient();
            database.change(sql -> StripRequests.add(sql, patient, fetchedSpan(call)));
            call.http.status(HttpStatus.ACCEPTED);
        });
        routes.json("GET" + PATIENT + "strip-requests", Role.VIEWER, "view_fetched", call -> {
            long patient = call.patient();
            return database.read(sql -> Fetched.of(sql, patient, fetchedSpan(call)));
        });
        routes.json("GET" + PATIENT + "hrv", Role.VIEWER, "view_hrv", call -> ofChart(call, Variability::of));
        routes.json("GET" + PATIENT + "waves", Role.VIEWER, "view_waves", this::waves);
        routes.plain("POST" + PATIENT + "reference", Role.CLINICIAN, "set_reference", call -> {
            Confidence.Ensemble reference = ofChart(call, Variability::reference);
            database.change(sql -> Patients.setReference(sql, call.id("patient"), reference));
        });
        routes.json("GET" + PATIENT + "confidence", Role.VIEWER, "view_confidence", this::confidence);
        routes.json("GET" + PATIENT + "episodes", Role.VIEWER, "view_episodes", this::episodes);
        routes.plain("PUT /api/episodes/{episode}/review", Role.CLINICIAN, "review_episode", this::review);
        routes.json(
                "GET" + PATIENT + "templates",
                Role.VIEWER,
                "view_templates",
                call -> ofChart(call, chart -> new Page<>(database.read(sql -> Templates.list(sql, chart)), null)));
        routes.plain("PUT" + PATIENT + "templates/{template}", Role.CLINICIAN, "edit_template", this::editTemplate);
    }

    private <T> T ofChart(Call call, Function<Chart, T> view) throws IOException {
        TimeSpan span = call.span();
        long patient = call.patient();
        LongJobs.Job<T> job = () -> view.apply(Chart.of(database, patient, span));
        return span.millis() > LONG_SPAN.toMillis() ? longJobs.run(job) : job.run();
    }

    private static TimeSpan ecgSpan(Call call) {
        return call.span().atMost(LONGEST_ECG, "10 minutes");
    }

    private static TimeSpan fetchedSpan(Call call) {
        return call.span().atMost(StripRequests.LONGEST, "an hour");
    }

    private WaveTrend waves(Call call) {
        TimeSpan span = call.span();
        String wave = call.choice("wave", "R", "P", "Q", "S", "T");
        String series = call.choice("series", "amplitude", "time");
        long patient = call.patient();
        return database.read(sql -> WaveTrend.of(sql, patient, span, wave, series));
    }

    private Object confidence(Call call) throws IOException {
        call.span();
        long patient = call.patient();
        Optional<Confidence.Ensemble> reference = database.read(sql -> Patients.reference(sql, patient));
        if (reference.isEmpty()) {
            return Map.of("absent_reason", "no_reference");
        }
        Optional<Confidence.Ensemble> recent = ofChart(call, Variability::recent);
        return recent.isPresent()
                ? Confidence.of(reference.get(), recent.get())
                : Map.of("absent_reason", "too_few_spectra");
    }

    private Page<Episode> episodes(Call call) {
        TimeSpan span = call.span();
        String kind = call.text("kind");
        Refusal.require(
                kind == null || AlertLimits.KINDS.contains(kind),
                "kind must be one of " + String.join(", ", AlertLimits.KINDS) + ".");
        String verdict = call.choice("verdict", "any", "confirmed", "rejected", "none");
        boolean clinical = call.choice("clinical", "false", "true").equals("true");
        Paging paging = call.paging();
        long patient = call.patient();
        return paging.page(database.read(sql -> Episodes.of(sql, patient, span)).stream()
                .filter(episode ->
                        (kind == null || kind.equals(episode.kind())) && (!clinical || episode.tellsOfThePatient()))
                .filter(episode ->
                        verdict.equals("any") || verdict.equals(Objects.requireNonNullElse(episode.verdict(), "none")))
                .sorted(Comparator.comparingLong(Episode::startMs)
                        .thenComparingLong(Episode::id)
                        .reversed())
                .skip(paging.after())
                .toList());
    }

    private void review(Call call) {
        Body body = call.body("verdict", "note");
        call.concerns(database.write(sql -> Episodes.review(
                sql,
                call.id("episode"),
                body.optionalText("verdict"),
                body.optionalText("note"),
                call.user(),
                call.nowMs)));
        call.explain("verdict=" + body.optionalText("verdict"));
    }

    private void editTemplate(Call call) {
        Body body = call.body("label", "merged_into");
        long patient = call.patient();
        database.change(sql -> Templates.edit(
                sql, patient, call.id("template"), body.optionalText("label"), body.optionalNumber("merged_into")));
        call.explain("label=" + body.optionalText("label") + " merged_into=" + body.optionalNumber("merged_into"));
    }
}
