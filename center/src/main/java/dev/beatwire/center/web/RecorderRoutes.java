package dev.beatwire.center.web;

import dev.beatwire.center.access.Role;
import dev.beatwire.center.access.Secrets;
import dev.beatwire.center.api.Body;
import dev.beatwire.center.api.Page;
import dev.beatwire.center.api.Paging;
import dev.beatwire.center.api.Refusal;
import dev.beatwire.center.patient.Enrolment;
import dev.beatwire.center.patient.Patients;
import dev.beatwire.center.patient.Recorders;
import dev.beatwire.center.store.Database;
import dev.beatwire.center.store.Sql;
import dev.beatwire.transport.mqtt.Command;
import dev.beatwire.transport.mqtt.FeedSubscriber;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Enrolling, revoking, moving and commanding recorders. */
final class RecorderRoutes {
    private static final int LARGEST_LIST = 10_000;
    private static final int MADE_ID_LETTERS = 8;

    private final Database database;
    private final FeedSubscriber link;
    private final Enrolment.Address broker;

    RecorderRoutes(Database database, FeedSubscriber link, Enrolment.Address broker) {
        this.database = database;
        this.link = link;
        this.broker = broker;
    }

    void addTo(Routes routes) {
        routes.json("GET /api/recorders", Role.VIEWER, "view_recorders", this::list);
        routes.json("POST /api/recorders", Role.ADMINISTRATOR, "enrol_recorder", this::enrol);
        routes.json("POST /api/recorders/{recorder}/credentials", Role.ADMINISTRATOR, "renew_recorder", call -> {
            Body body = call.body("front_end");
            return database.write(sql -> issue(sql, call, call.http.pathParam("recorder"), body));
        });
        routes.plain(
                "DELETE /api/recorders/{recorder}/credentials",
                Role.ADMINISTRATOR,
                "revoke_recorder",
                call -> database.change(sql -> Recorders.revoke(sql, locked(sql, call), call.nowMs)));
        routes.plain("PUT /api/recorders/{recorder}/patient", Role.CLINICIAN, "move_recorder", this::move);
        routes.plain("POST /api/recorders/{recorder}/commands", Role.CLINICIAN, "command_recorder", this::command);
    }

    /** A bare array, so the next page is in a header. */
    private List<Recorders.Item> list(Call call) {
        Paging paging = call.paging(LARGEST_LIST, LARGEST_LIST);
        Page<Recorders.Item> page = database.read(sql -> Recorders.list(sql, paging, call.nowMs));
        if (page.next() != null) {
            call.http.header(
                    "Link", "</api/recorders?limit=" + paging.limit() + "&after=" + page.next() + ">; rel=\"next\"");
        }
        return page.items();
    }

    private Enrolment enrol(Call call) {
        Body body = call.body("id", "patient_id", "patient_name", "front_end");
        String given = Objects.requireNonNullElse(body.optionalText("id"), "").strip();
        String id = given.isEmpty() ? "bw-" + Secrets.make().substring(0, MADE_ID_LETTERS) : given;
        return call.created(database.write(sql -> {
            if (!Recorders.admit(
                    sql,
                    id,
                    () -> patient(sql, body).orElseThrow(() -> Refusal.bad("patient_id or patient_name is needed.")))) {
                throw new Refusal(
                        Refusal.Cause.NAME_TAKEN, "There is a recorder with that id; give it new credentials instead.");
            }
            call.explain("recorder=" + id);
            return issue(sql, call, id, body);
        }));
    }

    private Enrolment issue(Sql sql, Call call, String id, Body body) {
        Enrolment enrolment = Enrolment.issue(sql, id, body.text("front_end"), broker);
        call.concerns(enrolment.patientId());
        return enrolment;
    }

    private void move(Call call) {
        Body body = call.body("patient_id", "patient_name");
        database.change(sql -> {
            String id = locked(sql, call);
            Optional<Long> patient = patient(sql, body);
            Refusal.require(
                    patient.isEmpty() || !Recorders.isRevoked(sql, id),
                    "That recorder is revoked; give it new credentials first.");
            call.explain("from_patient=" + call.concerned() + " to_patient=" + patient.orElse(null));
            Recorders.move(sql, id, patient.orElse(null), call.nowMs);
            patient.ifPresent(call::concerns);
        });
    }

    private void command(Call call) {
        String text = call.bodyText().strip();
        String id = database.write(sql -> locked(sql, call));
        try {
            Command command = Command.parse(text);
            call.explain(command.text());
            link.send(id, command);
            call.http.status(HttpStatus.ACCEPTED);
        } catch (IllegalArgumentException e) {
            throw Refusal.bad(String.valueOf(e.getMessage()));
        } catch (IOException e) {
            throw new Refusal(Refusal.Cause.UNAVAILABLE, "The broker cannot be reached.");
        }
    }

    private static String locked(Sql sql, Call call) {
        String id = call.http.pathParam("recorder");
        Recorders.lock(sql, id);
        call.concerns(Recorders.patientOf(sql, id).orElse(null));
        return id;
    }

    /** The one that the body names, or a new one. */
    private static Optional<Long> patient(Sql sql, Body body) {
        Long id = body.optionalNumber("patient_id");
        if (body.optionalText("patient_name") == null) {
            return Optional.ofNullable(id);
        }
        Refusal.require(id == null, "Give patient_id or patient_name, not both.");
        return Optional.of(Patients.create(sql, body.text("patient_name"), null));
    }
}
