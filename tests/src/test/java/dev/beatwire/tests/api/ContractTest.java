package dev.beatwire.tests.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.beatwire.formats.export.EdfWriter;
import dev.beatwire.hal.patient.Patient;
import dev.beatwire.tests.support.Await;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uses every documented operation on real data. The client holds each answer to its schema. */
class ContractTest {
    private ServedCenter served;
    private Client api;

    @Test
    void shouldAnswerEveryOperationAsDocumented(@TempDir Path folder) throws Exception {
        try (ServedCenter center = new ServedCenter(folder)) {
            served = center;
            api = signIn();
            ServedCenter.Worn patient = served.wear("one", "First");
            watchTheWard(patient);
            readTheChart(patient);
            correctTheChart(patient);
            download(patient);
            readFhir(patient);
            upload(patient, folder.resolve("other.edf"));
            manageRecorders(patient);
            manageAccess();
            assertThat(api.succeeded())
                    .containsExactlyInAnyOrderElementsOf(Contract.OPERATIONS.stream()
                            .map(Contract.Operation::route)
                            .toList());
        }
    }

    private Client signIn() {
        String code = served.center.setupLink().orElseThrow().getFragment().replace("setup=", "");
        served.nobody
                .call("POST /api/setup", "code", code, "name", "admin", "password", ServedCenter.PASSWORD)
                .ok();
        return served.nobody.withSessionOf(served.nobody.signIn("admin", ServedCenter.PASSWORD));
    }

    private void watchTheWard(ServedCenter.Worn patient) {
        assertThat(served.nobody.get("/openapi.json").get("openapi").asText()).startsWith("3.");
        assertThat(api.get("/health").get("status").asText()).isEqualTo("ok");
        assertThat(api.call("GET /metrics").text())
                .contains("beatwire_alerts_open 1")
                .doesNotContain("First");
        assertThat(api.get("/api/ward").at("/items/0/patient_id").asLong()).isEqualTo(patient.id());
        assertThat(api.get("/api/recorders").at("/0/beats").asInt()).isGreaterThan(1000);
        JsonNode alert = api.get("/api/alerts").at("/items/0");
        assertThat(alert.get("kind").asText()).isEqualTo("af");
        api.call("POST /api/alerts/" + alert.get("id") + "/acknowledgement").ok();
        assertThat(api.get("/api/alerts").get("items")).isEmpty();
        assertThat(api.get("/api/alerts?state=all")
                        .at("/items/0/acknowledged_by")
                        .asText())
                .isEqualTo("admin");
        api.call("PUT " + patient.path() + "/limits", "low_bpm", 45, "episodes", List.of("af"))
                .ok();
        assertThat(api.get(patient.path()).get("limits"))
                .hasToString("{\"low_bpm\":45,\"high_bpm\":150,\"silence_s\":300,\"episodes\":[\"vf\",\"af\"]}");
    }

    private void readTheChart(ServedCenter.Worn patient) {
        String path = patient.path();
        assertThat(api.get(path + "/timeline" + patient.span() + "&bins=7").get("mean_bpm"))
                .hasSize(7);
        api.call("POST " + path + "/strip-requests" + patient.firstMinute()).ok();
        JsonNode ecg = api.get(path + "/ecg" + patient.firstMinute());
        assertThat(ecg.get("beats")).hasSizeGreaterThan(50);
        assertThat(ecg.get("recorded")).isNotEmpty();
        assertThat(api.get(path + "/strip-requests" + patient.firstMinute())
                        .get("fetched_ms")
                        .asInt())
                .isBetween(1, 59_000);
        assertThat(ecg.get("request").asText()).isEqualTo("waiting");
        assertThat(api.get(path + "/hrv" + patient.span()).at("/spectrum/ms2_per_hz"))
                .isNotEmpty();
        assertThat(api.get(path + "/hrv" + patient.firstMinute()).get("absent")).isNotEmpty();
        assertThat(api.get(path + "/waves" + patient.span() + "&wave=T&series=time")
                        .at("/trend/mean"))
                .hasSize(4)
                .allMatch(mean -> mean.asDouble() > 500 && mean.asDouble() < 1200);
        assertThat(api.get(path + "/waves" + patient.firstMinute())
                        .get("absent_reason")
                        .asText())
                .isEqualTo("no_windows");
        assertThat(api.call("GET " + path + "/waves" + patient.span() + "&wave=U")
                        .outcome())
                .isEqualTo("bad_request");
        assertThat(api.get(path + "/confidence" + patient.span())
                        .get("absent_reason")
                        .asText())
                .isEqualTo("no_reference");
        assertThat(api.call("POST " + path + "/reference" + patient.firstMinute())
                        .outcome())
                .isEqualTo("too_few_spectra");
        api.call("POST " + path + "/reference" + patient.span()).ok();
        assertThat(api.get(path + "/confidence" + patient.span()).get("rules")).isNotEmpty();
    }

    private void correctTheChart(ServedCenter.Worn patient) {
        String episodes = patient.path() + "/episodes" + patient.span() + "&kind=af";
        String review = "PUT /api/episodes/" + api.get(episodes).at("/items/0/id") + "/review";
        api.call(review, "verdict", "confirmed", "note", "Seen").ok();
        assertThat(api.get(episodes + "&verdict=confirmed").findValuesAsText("note"))
                .containsExactly("Seen");
        String templates = patient.path() + "/templates" + patient.span();
        String edit =
                "PUT " + patient.path() + "/templates/" + api.get(templates).at("/items/0/id");
        api.call(edit, "label", "V").ok();
        assertThat(api.get(templates).at("/items/0/beat_class").asText()).isEqualTo("V");
        api.call(edit, "label", null, "merged_into", null).ok();
    }

    private void download(ServedCenter.Worn patient) {
        assertThat(api.call("GET " + patient.path() + "/report" + patient.span())
                        .ok()
                        .text())
                .contains("First");
        for (String format : List.of("beats", "episodes", "csv", "edf", "wfdb")) {
            for (String source : List.of("rebuilt", "recorded")) {
                String query = patient.firstMinute() + "&format=" + format + "&source=" + source;
                assertThat(api.call("GET " + patient.path() + "/export" + query)
                                .ok()
                                .text())
                        .isNotEmpty();
            }
        }
    }

    private void readFhir(ServedCenter.Worn patient) {
        Map<String, JsonNode> byCode = new HashMap<>();
        api.get(patient.path() + "/export" + patient.span() + "&format=fhir")
                .findValues("resource")
                .forEach(resource -> resource.at("/code/coding")
                        .forEach(coding -> byCode.put(coding.get("code").asText(), resource)));
        assertThat(byCode.get("8867-4").at("/valueQuantity/value").asDouble()).isBetween(50.0, 100.0);
        assertThat(byCode.get("112429-6").at("/valueQuantity/value").asDouble())
                .isCloseTo(
                        api.get(patient.path() + "/hrv" + patient.span())
                                .at("/figures/sdnn_ms")
                                .asDouble(),
                        within(0.06));
        assertThat(byCode.get("beats").get("status").asText()).isEqualTo("preliminary");
        assertThat(byCode.get("episode").get("status").asText()).isEqualTo("final");
    }

    private void upload(ServedCenter.Worn patient, Path file) throws Exception {
        EdfWriter.write(new Patient().seconds(20).record(250, beat -> {}), "ECG", null, file);
        HttpRequest.BodyPublisher form = HttpRequest.BodyPublishers.concat(
                HttpRequest.BodyPublishers.ofString(
                        "--cut\r\nContent-Disposition: form-data; name=\"file\"; filename=\"other.edf\"\r\n\r\n"),
                HttpRequest.BodyPublishers.ofFile(file),
                HttpRequest.BodyPublishers.ofString("\r\n--cut--\r\n"));
        String uploads = patient.path() + "/uploads";
        Client sender = api.with("Content-Type", "multipart/form-data; boundary=cut");
        String upload = uploads + "/" + sender.send("POST " + uploads, form).id();
        Await.until(
                "the analysis ends",
                () -> api.get(uploads).at("/items/0/state").asText().matches("done|failed"));
        JsonNode results = api.get(uploads).at("/items/0/results");
        assertThat(results).map(JsonNode::asText).contains("report.html", "beats.csv");
        results.forEach(name -> api.call("GET " + upload + "/" + name.asText()).ok());
        study(patient, api.get(uploads).at("/items/0/id").asLong());
        api.call("DELETE " + upload).ok();
    }

    private void study(ServedCenter.Worn patient, long upload) throws Exception {
        String studies = patient.path() + "/studies";
        Map<String, Long> span = Map.of("from_ms", patient.fromMs(), "to_ms", patient.fromMs() + 60_000);
        assertThat(api.call("POST " + studies, "kind", "cyclic", "source", span).outcome())
                .isEqualTo("not_fetched");
        String study = studies + "/"
                + api.call(
                                "POST " + studies,
                                "kind",
                                "periodic",
                                "source",
                                Map.of("upload", upload),
                                "compare",
                                span,
                                "partial",
                                true,
                                "options",
                                Map.of("pf", 0.05, "mains_hz", 50))
                        .id();
        Await.until("the study ends", () -> api.get(study).get("state").asText().matches("done|failed"));
        JsonNode results = api.get(studies).at("/items/0/results");
        assertThat(results).map(JsonNode::asText).startsWith("periodic.html", "periodic.json");
        results.forEach(
                name -> api.call("GET " + study + "/files/" + name.asText()).ok());
        assertThat(api.call("GET " + study + "/page").ok().text()).contains("No result");
        api.call("DELETE " + study).ok();
        assertThat(api.get(studies).get("items")).isEmpty();

        String classed = studies + "/"
                + api.call("POST " + studies, "kind", "class", "source", Map.of("upload", upload))
                        .id();
        Await.until(
                "the study ends", () -> api.get(classed).get("state").asText().matches("done|failed"));
        assertThat(api.get(classed).at("/opinion/probabilities")).hasSize(4);
    }

    private void manageRecorders(ServedCenter.Worn former) {
        long next = api.call("POST /api/patients", "name", "Second").id();
        api.call("PATCH /api/patients/" + next, "code", "B-2").ok();
        api.send("POST /api/recorders/one/commands", "level rhythm").ok();
        api.call("PUT /api/recorders/one/patient", "patient_id", next).ok();
        assertThat(api.get("/api/patients?search=b-2").findValuesAsText("recorder"))
                .containsExactly("one");
        api.call("DELETE /api/recorders/one/credentials").ok();
        assertThat(api.get("/api/ward").at("/items/0/link").asText()).isEqualTo("revoked");
        JsonNode renewed = api.call("POST /api/recorders/one/credentials", "front_end", "ads1292")
                .ok()
                .json();
        assertThat(renewed.get("config").asText())
                .contains(renewed.get("password").asText());
        api.call("DELETE " + former.path()).ok();
        assertThat(api.call("GET " + former.path()).outcome()).isEqualTo("not_found");
    }

    private void manageAccess() {
        served.addUser("nurse", "viewer");
        api.call("PATCH /api/users/nurse", "role", "clinician").ok();
        assertThat(api.get("/api/users").findValuesAsText("role")).containsExactly("administrator", "clinician");
        api.call("DELETE /api/users/nurse").ok();
        long token =
                api.call("POST /api/tokens", "name", "export", "role", "viewer").id();
        assertThat(api.get("/api/tokens").findValuesAsText("name")).contains("export");
        api.call("DELETE /api/tokens/" + token).ok();
        assertThat(api.get("/api/audit").at("/items/1/action").asText()).isEqualTo("revoke_token");
        Client renewed = api.withSessionOf(api.call(
                "PUT /api/session/password", "old_password", ServedCenter.PASSWORD, "password", "another long one"));
        renewed.call("DELETE /api/session").ok();
        assertThat(renewed.get("/api/session").get("state").asText()).isEqualTo("signed_out");
    }
}
