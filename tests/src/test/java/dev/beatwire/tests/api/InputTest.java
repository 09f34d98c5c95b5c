package dev.beatwire.tests.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.beatwire.center.access.Role;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Paging, limits and wrong input, on every operation that the OpenAPI file says takes them. */
class InputTest {
    private static final long DAY_MS = 86_400_000;

    private static ServedCenter served;
    private static Client administrator;
    private static ServedCenter.Worn patient;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        served = new ServedCenter(folder);
        administrator = served.administrator;
        patient = served.wear("1", "First");
        // Reading makes the templates, so that the first is this patient's.
        administrator.get(patient.path() + "/templates" + patient.span());
        served.wear("2", "Second");
        served.addUser("1", "viewer");
        served.addUser("2", "viewer");
        // The first token is then one that no test depends on.
        administrator = served.byToken(Role.ADMINISTRATOR);
    }

    @AfterAll
    static void stop() {
        served.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"users?", "tokens?", "patients?", "ward?", "alerts?", "alerts?state=all&", "audit?patient=1&"})
    void shouldGiveEveryItemOnceOverThePages(String list) {
        JsonNode whole = administrator.get("/api/" + list + "limit=500").get("items");
        List<JsonNode> paged = new ArrayList<>();
        for (String after = ""; after != null; ) {
            JsonNode page = administrator.get("/api/" + list + "limit=1&after=" + after);
            assertThat(page.get("items")).hasSize(1);
            paged.add(page.at("/items/0"));
            after = page.get("next").textValue();
        }
        assertThat(paged).hasSizeGreaterThan(1).containsExactlyElementsOf(whole);
    }

    @Test
    void shouldLinkTheNextPageOfRecorders() {
        Reply first = administrator.call("GET /api/recorders?limit=1");
        Reply second = administrator.call("GET " + first.header("Link").replaceAll("<|>; rel=\"next\"", ""));
        assertThat(Stream.of(first, second).flatMap(reply -> reply.json().findValuesAsText("id").stream()))
                .containsExactly("1", "2");
        assertThat(second.header("Link")).isEmpty();
    }

    @Test
    void shouldNameEveryWrongParameter() {
        for (Contract.Operation operation : Contract.OPERATIONS) {
            for (JsonNode parameter : operation.query()) {
                String name = parameter.get("name").asText();
                for (String value : wrongValues(name, Contract.resolve(parameter.get("schema")))) {
                    // Of a parameter that is given twice, the first counts.
                    String request = operation.with("1") + "?" + name + "=" + value
                            + patient.firstMinute().replace('?', '&');
                    Reply reply = administrator.call(request);
                    assertThat(reply.outcome()).as(request).isEqualTo("bad_request");
                    assertThat(reply.text()).as(request).contains(name);
                }
            }
        }
    }

    private static List<String> wrongValues(String name, JsonNode schema) {
        List<String> values = new ArrayList<>(List.of("a%00b", "9".repeat(201)));
        if (!List.of("search", "user").contains(name)) {
            values.addAll(List.of("-100", "1.5", "%D1%97", "'", "9".repeat(19)));
        }
        if (schema.has("maximum")) {
            values.add(Long.toString(schema.get("maximum").asLong() + 1));
            values.add(Long.toString(schema.get("minimum").asLong() - 1));
        }
        return values;
    }

    @Test
    void shouldFindNothingAtAWrongPath() {
        for (Contract.Operation operation : Contract.OPERATIONS) {
            if (operation.path().contains("{")) {
                for (String id : List.of("999", "-1", "1.5", "%D1%97", "'", "9".repeat(300))) {
                    String request = operation.with(id) + patient.firstMinute();
                    String body = operation.body().has("required") ? "{\"front_end\":\"simulated\"}" : "{}";
                    assertThat(administrator.send(request, body).outcome())
                            .as(request)
                            .isEqualTo("not_found");
                }
            }
        }
    }

    @Test
    void shouldAnswerOrRefuseAnySpanAndNeverFail() {
        long from = patient.fromMs();
        long last = 32_503_680_000_000L;
        long[][] spans = {
            {0, 1},
            {last - 1, last},
            {from, from + 1},
            {from - 1, from},
            {from - 9, from + 9},
            {from + 4001, from + 4002},
            {patient.toMs() - 1, patient.toMs() + 1},
            {patient.toMs(), patient.toMs() + 1}
        };
        List<String> requests = new ArrayList<>();
        Contract.OPERATIONS.stream()
                .filter(InputTest::takesASpan)
                .forEach(operation -> requests.add(operation.with("1") + "?"));
        for (String format : List.of(
                "episodes",
                "csv",
                "edf",
                "wfdb",
                "fhir",
                "csv&source=recorded",
                "edf&source=recorded",
                "wfdb&source=recorded")) {
            requests.add("GET /api/patients/1/export?format=" + format + "&");
        }
        for (String request : requests) {
            for (long[] span : spans) {
                String whole = request + "from_ms=" + span[0] + "&to_ms=" + span[1];
                assertThat(administrator.call(whole).outcome()).as(whole).isIn("ok", "no_data", "too_few_spectra");
            }
        }
    }

    @Test
    void shouldRefuseASpanThatIsMissingBackwardsOrOverFifteenDays() {
        assertThat(Contract.OPERATIONS)
                .filteredOn(InputTest::takesASpan)
                .isNotEmpty()
                .allSatisfy(operation -> {
                    String request = operation.with("1");
                    assertThat(administrator.call(request).text()).contains("from_ms is needed");
                    assertThat(administrator
                                    .call(request + "?from_ms=5&to_ms=5")
                                    .text())
                            .contains("must be after");
                    assertThat(administrator
                                    .call(request + "?from_ms=0&to_ms=" + (15 * DAY_MS + 1))
                                    .outcome())
                            .isEqualTo("span_too_long");
                });
    }

    @ParameterizedTest
    @CsvSource({
        "GET, timeline?, 21600",
        "GET, waves?, 21600",
        "GET, ecg?, 10",
        "POST, strip-requests?, 60",
        "GET, export?format=edf&, 1500"
    })
    void shouldTakeASpanUpToItsLimit(String method, String path, long minutes) {
        String request = method + " " + patient.path() + "/" + path + "from_ms=" + patient.fromMs() + "&to_ms=";
        long limit = patient.fromMs() + 60_000 * minutes;
        administrator.call(request + limit).ok();
        assertThat(administrator.call(request + (limit + 1)).outcome()).isEqualTo("span_too_long");
    }

    @Test
    void shouldLetItsRefusalBeHeardByAClientThatIsStillSending() {
        String body = " ".repeat(900_000);
        for (int attempt = 0; attempt < 50; attempt++) {
            assertThat(administrator.send("POST /api/patients", body).outcome()).isEqualTo("too_large");
        }
    }

    @Test
    void shouldRefuseEveryMalformedBody() {
        for (Contract.Operation operation : Contract.OPERATIONS) {
            if (operation.body().isMissingNode()) {
                continue;
            }
            String request = operation.with("1");
            for (String body : List.of("", "null", "[]", "{", "{}{}", "{\"misspelt\":1}", "[".repeat(5000))) {
                assertThat(administrator.send(request, body).outcome())
                        .as(request + body)
                        .isEqualTo("bad_request");
            }
            assertThat(administrator.send(request, "{}" + " ".repeat(16_383)).outcome())
                    .as(request)
                    .isEqualTo("too_large");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            POST /api/patients                | {"name": " "}                             | name is needed
            POST /api/patients                | {"name": 5}                               | name must be text
            POST /api/patients                | {"name": "a", "name": "b"}                | twice
            POST /api/patients                | {"name": "a\\r\\nb"}                      | control character
            POST /api/patients                | {"name": "a\\ud800"}                      | valid Unicode
            PATCH /api/patients/1             | {"code": ["a"]}                           | code must be text
            PUT /api/patients/1/limits        | {"low_bpm": 19}                           | low_bpm must be from
            PUT /api/patients/1/limits        | {"low_bpm": 4294967336}                   | low_bpm must be from
            PUT /api/patients/1/limits        | {"low_bpm": 1e999}                        | whole number
            PUT /api/patients/1/limits        | {"low_bpm": 100, "high_bpm": 90}          | under high_bpm
            PUT /api/patients/1/limits        | {"episodes": [null]}                      | episodes may hold only
            PUT /api/patients/1/templates/1   | {"label": "NN"}                           | label must be
            PUT /api/patients/1/templates/1   | {"merged_into": 1}                        | into itself
            PUT /api/episodes/1/review        | {"verdict": "maybe"}                      | verdict must be
            PUT /api/recorders/1/patient      | {"patient_id": 1, "patient_name": "a"}    | not both
            POST /api/recorders               | {"id": "a/#", "front_end": "simulated"}   | id must be
            POST /api/recorders               | {"patient_name": "a", "front_end": "x"}   | front_end must be
            POST /api/recorders/1/commands    | live 601                                  | at most 600 s
            POST /api/recorders/1/commands    | reboot                                    | a command is
            POST /api/tokens                  | {"name": "a", "role": "root"}             | role must be
            POST /api/tokens                  | {"name": "a", "role": "viewer", "days": 0} | days must be
            """)
    void shouldSayWhatIsWrongWithAField(String request, String body, String cause) {
        Reply reply = administrator.send(request, body);
        assertThat(reply.outcome()).isEqualTo("bad_request");
        assertThat(reply.text()).contains(cause);
    }

    @ParameterizedTest
    @CsvSource({
        "PATCH /api/patients/2, name, 200",
        "PATCH /api/patients/2, code, 64",
        "PUT /api/episodes/1/review, note, 2000"
    })
    void shouldTakeATextUpToItsLimit(String request, String field, int longest) {
        administrator.call(request, field, "ї".repeat(longest)).ok();
        assertThat(administrator.call(request, field, "ї".repeat(longest + 1)).text())
                .contains("at most " + longest);
    }

    @Test
    void shouldRefuseWhatIsBadlyEncodedCutShortOrEndless() throws IOException {
        String add = "POST /api/patients";
        byte[] latin = "{\"name\":\"é\"}".getBytes(StandardCharsets.ISO_8859_1);
        assertThat(administrator
                        .send(add, HttpRequest.BodyPublishers.ofByteArray(latin))
                        .text())
                .contains("UTF-8");
        HttpRequest.BodyPublisher unmeasured =
                HttpRequest.BodyPublishers.fromPublisher(HttpRequest.BodyPublishers.ofString(" ".repeat(16_385)));
        assertThat(administrator.send(add, unmeasured).outcome()).isEqualTo("too_large");
        assertThat(administrator.raw(add, "localhost", "Content-Length: 9000000000"))
                .startsWith("HTTP/1.1 413");
        assertThat(administrator.raw(add, "localhost", "Content-Length: 9")).startsWith("HTTP/1.1 400");
        assertThat(administrator.raw("GET /api/patients?search=100%", "localhost"))
                .startsWith("HTTP/1.1 400");
        assertThat(administrator.raw("GET /api/patients/%zz", "localhost")).startsWith("HTTP/1.1 400");
        assertThat(administrator
                        .with("Content-Type", "text/plain; charset=none")
                        .get("/api/patients?search=first")
                        .get("items"))
                .hasSize(1);
    }

    private static boolean takesASpan(Contract.Operation operation) {
        return operation.query().stream()
                .anyMatch(parameter -> parameter.get("name").asText().equals("from_ms"));
    }
}
