package dev.beatwire.center.web;

import dev.beatwire.center.access.Role;
import dev.beatwire.center.api.Body;
import dev.beatwire.center.patient.AlertLimits;
import dev.beatwire.center.patient.Patients;
import dev.beatwire.center.store.Database;
import dev.beatwire.center.upkeep.Erasure;
import java.util.Objects;

/** Patients and their limits. */
final class PatientRoutes {
    private final Database database;

    PatientRoutes(Database database) {
        this.database = database;
    }

    void addTo(Routes routes) {
        routes.json(
                "GET /api/patients",
                Role.VIEWER,
                "view_patients",
                call -> database.read(
                        sql -> Patients.list(sql, Objects.requireNonNullElse(call.text("search"), ""), call.paging())));
        routes.json("POST /api/patients", Role.CLINICIAN, "add_patient", this::add);
        routes.json(
                "GET /api/patients/{patient}",
                Role.VIEWER,
                "view_patient",
                call -> database.read(sql -> Patients.details(sql, call.id("patient"))));
        routes.plain("PATCH /api/patients/{patient}", Role.CLINICIAN, "change_patient", this::change);
        routes.plain(
                "DELETE /api/patients/{patient}",
                Role.ADMINISTRATOR,
                "erase_patient",
                call -> Erasure.erase(database, call.patient(), call.nowMs));
        routes.plain("PUT /api/patients/{patient}/limits", Role.CLINICIAN, "set_limits", this::setLimits);
    }

    private Patients.Details add(Call call) {
        Body body = call.body("name", "code");
        Patients.Details patient = database.write(
                sql -> Patients.details(sql, Patients.create(sql, body.text("name"), body.optionalText("code"))));
        call.concerns(patient.id());
        return call.created(patient);
    }

    private void change(Call call) {
        Body body = call.body("name", "code");
        database.change(sql -> {
            Patients.Details before = Patients.details(sql, call.id("patient"));
            Patients.rename(
                    sql,
                    before.id(),
                    body.has("name") ? body.optionalText("name") : before.name(),
                    body.has("code") ? body.optionalText("code") : before.code());
        });
    }

    private void setLimits(Call call) {
        Body body = call.body("low_bpm", "high_bpm", "silence_s", "episodes");
        database.change(sql -> {
            AlertLimits before = Patients.details(sql, call.id("patient")).limits();
            AlertLimits limits = new AlertLimits(
                    body.number("low_bpm", before.lowBpm()),
                    body.number("high_bpm", before.highBpm()),
                    body.number("silence_s", before.silenceS()),
                    body.texts("episodes", before.episodes()));
            Patients.setLimits(sql, call.id("patient"), limits);
            call.explain("low_bpm=" + limits.lowBpm() + " high_bpm=" + limits.highBpm() + " silence_s="
                    + limits.silenceS() + " episodes=" + String.join(",", limits.episodes()));
        });
    }
}
