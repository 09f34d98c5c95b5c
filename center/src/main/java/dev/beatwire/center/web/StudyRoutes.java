package dev.beatwire.center.web;

import dev.beatwire.center.access.Role;
import dev.beatwire.center.api.Body;
import dev.beatwire.center.job.Jobs;
import dev.beatwire.center.store.Database;
import dev.beatwire.center.study.Order;
import dev.beatwire.center.study.Studies;
import dev.beatwire.center.study.StudyJob;
import io.javalin.http.HttpStatus;
import java.io.IOException;

/** Studies of an upload or a fetched span, and their files. */
final class StudyRoutes {
    private static final String STUDIES = "/api/patients/{patient}/studies";

    private final Database database;

    StudyRoutes(Database database) {
        this.database = database;
    }

    void addTo(Routes routes) {
        routes.json("POST " + STUDIES, Role.CLINICIAN, "start_study", this::start);
        routes.json("GET " + STUDIES, Role.VIEWER, "view_studies", call -> {
            long patient = call.patient();
            return database.read(sql -> Studies.list(sql, patient, call.paging()));
        });
        routes.json("GET " + STUDIES + "/{study}", Role.VIEWER, "view_studies", this::study);
        routes.plain("GET " + STUDIES + "/{study}/page", Role.VIEWER, "open_study_result", call -> {
            StudyJob study = study(call);
            call.http.result(Jobs.STUDY.openResult(database, study.id(), study.kind() + ".html"));
            call.document();
        });
        routes.plain("GET " + STUDIES + "/{study}/files/{file}", Role.CLINICIAN, "open_study_result", this::download);
        routes.plain("DELETE " + STUDIES + "/{study}", Role.CLINICIAN, "delete_study", call -> {
            Jobs.STUDY.delete(database, study(call).id());
            database.scrub();
        });
    }

    private StudyJob start(Call call) {
        long patient = call.patient();
        Body body = call.body("kind", "source", "compare", "options", "partial");
        Order order = Order.of(body);
        call.explain(order.detail());
        StudyJob study =
                database.write(sql -> Studies.add(sql, patient, order, body.flag("partial"), call.user(), call.nowMs));
        call.explain("study=" + study.id() + " " + order.detail());
        call.http.status(HttpStatus.ACCEPTED);
        return study;
    }

    private StudyJob study(Call call) {
        return database.read(sql -> Studies.get(sql, call.id("patient"), call.id("study")));
    }

    private void download(Call call) throws IOException {
        long study = study(call).id();
        String name = call.http.pathParam("file");
        // Once it is found, the name is one of the study's own.
        call.http.result(Jobs.STUDY.openResult(database, study, name));
        call.downloadResult("study_" + study + "_" + name);
    }
}
