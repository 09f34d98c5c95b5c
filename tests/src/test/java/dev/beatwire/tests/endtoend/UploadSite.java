package dev.beatwire.tests.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.beatwire.center.access.Credentials;
import dev.beatwire.center.access.Role;
import dev.beatwire.center.api.Json;
import dev.beatwire.center.patient.Patients;
import dev.beatwire.center.server.Cardiocenter;
import dev.beatwire.center.server.CenterConfig;
import dev.beatwire.center.store.Database;
import dev.beatwire.tests.support.Await;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** A cardiocenter in this process, with its database open beside it, and a client that uploads. */
final class UploadSite implements AutoCloseable {
    static final String BOUNDARY = "cut-here";

    final CenterConfig config;
    final Cardiocenter center;
    final Database database;
    private final Map<Role, String> tokens = new EnumMap<>(Role.class);
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    UploadSite(Path folder, String setting) throws Exception {
        config = CenterConfig.read(
                        Files.writeString(Files.createDirectories(folder).resolve("center.conf"), setting))
                .overridden(0, 0, folder.resolve("data"));
        center = Cardiocenter.start(config);
        database = config.openDatabase();
        for (Role role : Role.values()) {
            tokens.put(
                    role,
                    database.write(sql -> Credentials.makeToken(sql, role.label(), role, 1, System.currentTimeMillis()))
                            .token());
        }
    }

    long newPatient() {
        return database.write(sql -> Patients.create(sql, "Test patient", null));
    }

    long count(String rows, Object... arguments) {
        return database.read(sql -> sql.number("SELECT COUNT(*) FROM " + rows, arguments));
    }

    String token(Role role) {
        return tokens.get(role);
    }

    static String uploads(long patient) {
        return "api/patients/" + patient + "/uploads";
    }

    HttpResponse<String> call(Role role, String method, String path) throws Exception {
        return send(role, method, path, BodyPublishers.noBody());
    }

    HttpResponse<String> send(Role role, String method, String path, BodyPublisher body) throws Exception {
        return client.send(
                HttpRequest.newBuilder(center.page().resolve(path))
                        .header("Authorization", "Bearer " + token(role))
                        .header("Content-Type", "multipart/form-data; boundary=" + BOUNDARY)
                        .method(method, body)
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    Path download(String path, Path file) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(center.page().resolve(path))
                .header("Authorization", "Bearer " + token(Role.CLINICIAN))
                .build();
        return client.send(request, HttpResponse.BodyHandlers.ofFile(file)).body();
    }

    static void assertRefused(HttpResponse<String> answer, int status, String words) {
        assertThat(answer.body()).contains(words).doesNotContain("beatwire-upload");
        assertThat(answer.statusCode()).isEqualTo(status);
    }

    /** Each under its own name. */
    HttpResponse<String> post(long patient, List<Path> files) throws Exception {
        List<BodyPublisher> parts = new ArrayList<>();
        for (Path file : files) {
            parts.add(BodyPublishers.ofString(partHead(file.getFileName().toString())));
            parts.add(BodyPublishers.ofFile(file));
        }
        parts.add(BodyPublishers.ofString("\r\n--" + BOUNDARY + "--\r\n"));
        return send(
                Role.CLINICIAN, "POST", uploads(patient), BodyPublishers.concat(parts.toArray(BodyPublisher[]::new)));
    }

    static String partHead(String name) {
        return "\r\n--" + BOUNDARY + "\r\nContent-Disposition: form-data; name=\"file\"; filename=\"" + name
                + "\"\r\n\r\n";
    }

    /** Posts the files, and returns the upload once it is done. */
    JsonNode analysed(long patient, List<Path> files) throws Exception {
        HttpResponse<String> answer = post(patient, files);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(202);
        JsonNode upload = awaitEnd(patient);
        assertThat(upload.get("state").asText()).as(upload.toString()).isEqualTo("done");
        return upload;
    }

    /** Asks for the upload's class, and returns that study once it has ended. */
    JsonNode classed(long patient, JsonNode upload) throws Exception {
        String studies = "api/patients/" + patient + "/studies";
        String order = "{\"kind\": \"class\", \"source\": {\"upload\": " + upload.get("id") + "}}";
        HttpResponse<String> answer = send(Role.CLINICIAN, "POST", studies, BodyPublishers.ofString(order));
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(202);
        String study = studies + "/" + Json.MAPPER.readTree(answer.body()).get("id");
        Await.until("the study ends", () -> read(study).get("state").asText().matches("done|failed"));
        return read(study);
    }

    private JsonNode read(String path) throws Exception {
        return Json.MAPPER.readTree(call(Role.VIEWER, "GET", path).body());
    }

    /** Of the patient's newest upload. */
    JsonNode awaitEnd(long patient) throws Exception {
        Await.until(
                "the analysis ends",
                () -> newest(patient).path("state").asText().matches("done|failed"));
        return newest(patient);
    }

    JsonNode newest(long patient) throws Exception {
        return read(uploads(patient)).at("/items/0");
    }

    String result(long patient, JsonNode upload, String name) throws Exception {
        HttpResponse<String> answer =
                call(Role.CLINICIAN, "GET", uploads(patient) + "/" + upload.get("id") + "/" + name);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return answer.body();
    }

    @Override
    public void close() {
        center.close();
        database.close();
    }
}
