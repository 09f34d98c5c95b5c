package dev.beatwire.center.web;

import dev.beatwire.center.access.Role;
import dev.beatwire.center.job.Jobs;
import dev.beatwire.center.store.Database;
import dev.beatwire.center.study.Studies;
import dev.beatwire.center.upload.Reception;
import dev.beatwire.center.upload.Upload;
import dev.beatwire.center.upload.Uploads;
import io.javalin.http.HttpStatus;
import java.io.IOException;

/** Uploads of raw files, and the results of their analysis. */
final class UploadRoutes {
    private static final String UPLOADS = "/api/patients/{patient}/uploads";
    private static final String REPORT = "report.html";

    private final Database database;
    private final Reception reception;

    UploadRoutes(Database database) {
        this.database = database;
        reception = new Reception(database);
    }

    void addTo(Routes routes) {
        routes.json("POST " + UPLOADS, Role.CLINICIAN, "upload_files", this::receive);
        routes.json("GET " + UPLOADS, Role.VIEWER, "view_uploads", call -> {
            long patient = call.patient();
            return database.read(sql -> Uploads.list(sql, patient, call.paging()));
        });
        routes.plain("GET " + UPLOADS + "/{upload}/" + REPORT, Role.VIEWER, "open_upload_result", call -> {
            send(call, REPORT);
            call.document();
        });
        routes.plain("GET " + UPLOADS + "/{upload}/{file}", Role.CLINICIAN, "open_upload_result", this::download);
        routes.plain("DELETE " + UPLOADS + "/{upload}", Role.CLINICIAN, "delete_upload", call -> {
            Upload upload = database.read(sql -> Uploads.get(sql, call.id("patient"), call.id("upload")));
            Studies.deleteOfUpload(database, upload.id());
            Jobs.UPLOAD.delete(database, upload.id());
            database.scrub();
        });
    }

    private Upload receive(Call call) throws IOException {
        Upload upload = reception.receive(
                call.patient(),
                new Reception.Post(
                        call.user(),
                        call.http.req().getContentType(),
                        call.http.req().getContentLengthLong(),
                        call.http.req()::getInputStream));
        call.explain("upload=" + upload.id() + " files=" + upload.files());
        call.http.status(HttpStatus.ACCEPTED);
        return upload;
    }

    private void download(Call call) throws IOException {
        String name = call.http.pathParam("file");
        // Once it is found, the name is one of the analysis's own.
        send(call, name);
        call.downloadResult("upload_" + call.id("upload") + "_" + name);
    }

    private void send(Call call, String name) throws IOException {
        Upload upload = database.read(sql -> Uploads.get(sql, call.id("patient"), call.id("upload")));
        call.http.result(Jobs.UPLOAD.openResult(database, upload.id(), name));
    }
}
