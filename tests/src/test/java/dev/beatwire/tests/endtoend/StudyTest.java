package dev.beatwire.tests.endtoend;

import static dev.beatwire.tests.endtoend.UploadSite.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.beatwire.analysis.cyclic.CyclicStudy;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.study.Outcome;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.analysis.variability.VariabilityStudy;
import dev.beatwire.center.access.Role;
import dev.beatwire.center.api.Json;
import dev.beatwire.center.ingest.FeedStore;
import dev.beatwire.center.job.Jobs;
import dev.beatwire.center.patient.Recorders;
import dev.beatwire.center.store.Database;
import dev.beatwire.center.study.Studies;
import dev.beatwire.center.upkeep.Backup;
import dev.beatwire.center.upkeep.Erasure;
import dev.beatwire.center.upkeep.Retention;
import dev.beatwire.formats.export.EdfWriter;
import dev.beatwire.hal.patient.Patient;
import dev.beatwire.hal.patient.Scenario;
import dev.beatwire.tests.endtoend.UploadSites.Store;
import dev.beatwire.tests.support.Await;
import dev.beatwire.tests.support.Feed;
import java.io.InputStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Studies of uploads and of fetched spans, through the API, on each database. JSON is written here with ' for ". */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class StudyTest {
    private static final long DAY_MILLIS = 86_400_000;

    private UploadSites sites;
    private Path folder;
    private Path edf;
    private UploadSite site;
    private long patient;

    @BeforeAll
    void writeARecording(@TempDir Path temporary) throws Exception {
        folder = temporary;
        sites = new UploadSites(folder);
        edf = folder.resolve("Ivanenko.edf");
        EdfWriter.write(new Patient().seconds(150).record(250, beat -> {}), "ECG", null, edf);
    }

    private void use(Store store) throws Exception {
        site = sites.on(store);
        patient = site.newPatient();
    }

    @AfterAll
    void stop() throws Exception {
        sites.close();
    }

    @ParameterizedTest
    @EnumSource
    void shouldStudyASpanOnlyOnceItIsFetchedAndTakeTheLoadFromTheButton(Store store) throws Exception {
        use(store);
        FedExercise fed = new FedExercise(site);
        patient = fed.patient;
        String exercise = "'kind': 'exercise', 'source': " + fed.span(10, 590);
        assertRefused(order(exercise + ", 'partial': true"), 409, "Only the rebuilt ECG");
        assertRefused(order("'kind': 'cyclic', 'source': " + fed.span(700, 800)), 404, "No recording");

        fed.press(120);
        fed.pressInPieces(site.database, 240);
        fed.fetch(0, 300);
        fed.fetch(400, 600);
        assertRefused(order(exercise), 409, "480 s of 580 s have been fetched");
        JsonNode holed =
                json(done("'kind': 'cyclic', 'partial': true, 'source': " + fed.span(280, 590)), "cyclic.json");
        assertThat(holed.get("remarks").toString()).contains("100 s of the span's 310 s were not fetched");
        assertThat(holed.get("beats").asInt())
                .isCloseTo(fed.trueBeats(280, 300) + fed.trueBeats(400, 540) + fed.trueBeats(560, 590), within(4));

        fed.fetch(300, 400);
        JsonNode study = done(exercise);
        JsonNode result = json(study, "exercise.json");
        assertThat(result.get("beats").asInt()).isCloseTo(fed.trueBeats(10, 540) + fed.trueBeats(560, 590), within(4));
        assertThat(result.at("/load/start_source").asText()).isEqualTo("button");
        assertThat(result.at("/load/end_source").asText()).isEqualTo("button");
        assertThat(result.at("/load/start_s").asDouble()).isEqualTo(110);
        assertThat(result.at("/load/end_s").asDouble()).isEqualTo(230);
        assertThat(result.get("recovery_s").asDouble()).isCloseTo(200, within(15.0));

        Erasure.erase(site.database, patient, System.currentTimeMillis());
        assertGone(study);
    }

    @ParameterizedTest
    @EnumSource
    void shouldGiveAnUploadsStudyAsTheCommandDoesAndServeItByRole(Store store) throws Exception {
        use(store);
        long upload = upload(edf);
        JsonNode study = done(of("cyclic", upload) + ", 'options': {'from_s': 20, 'phase_ms': 250}");
        Outcome direct = new CyclicStudy(new Period(20, Double.MAX_VALUE), List.of(), OptionalDouble.of(250))
                .of(Subject.of(edf), share -> {});
        assertThat(study.get("results"))
                .map(JsonNode::asText)
                .containsExactlyElementsOf(direct.files().keySet());
        assertThat(json(study, "cyclic.json").get("variance_ratio").asDouble())
                .isEqualTo(direct.json().get("variance_ratio").asDouble())
                .isGreaterThan(1);

        HttpResponse<String> page = site.call(Role.VIEWER, "GET", path(study) + "/page");
        assertThat(page.body()).contains("Upload " + upload, "<svg").doesNotContain("Ivanenko", "<script");
        assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
                .contains("default-src 'none'");
        String table = path(study) + "/files/" + study.at("/results/2").asText();
        assertThat(site.call(Role.CLINICIAN, "GET", table)
                        .headers()
                        .firstValue("Content-Disposition")
                        .orElseThrow())
                .matches("attachment; filename=\"study_\\d+_cyclic-[a-z-]+\\.csv\"");
        assertRefused(site.call(Role.VIEWER, "GET", table), 403, "clinician");
        assertRefused(site.call(Role.CLINICIAN, "GET", path(study) + "/files/other.csv"), 404, "No such result");

        long owner = patient;
        patient = site.newPatient();
        assertRefused(order(of("cyclic", upload)), 404, "No such upload");
        assertRefused(site.call(Role.CLINICIAN, "GET", path(study) + "/page"), 404, "No such study");
        assertRefused(site.call(Role.CLINICIAN, "DELETE", path(study)), 404, "No such study");
        patient = owner;

        site.call(Role.CLINICIAN, "DELETE", UploadSite.uploads(patient) + "/" + upload);
        assertGone(study);
        assertThat(site.count(
                        "audit WHERE patient_id = ? AND action = 'start_study' AND detail = ?",
                        patient,
                        "study=" + study.get("id") + " kind=cyclic upload=" + upload))
                .isOne();
    }

    @ParameterizedTest
    @EnumSource
    void shouldCompareTwoUploadsAndKeepTheStudyNoLongerThanEither(Store store) throws Exception {
        use(store);
        Path day = folder.resolve("day.edf");
        EdfWriter.write(new Patient().seconds(330).record(250, beat -> {}), "ECG", null, day);
        long upload = upload(day);
        long other = upload(edf);
        JsonNode pair =
                done(of("periodic", upload) + ", 'options': {'pf': 0.05}, 'compare': {'upload': " + other + "}");
        assertThat(pair.get("absent_reason").isNull()).as(pair.toString()).isTrue();
        assertThat(json(pair, "periodic.json").findValue("pf").asDouble()).isEqualTo(0.05);
        assertThat(site.call(Role.VIEWER, "GET", path(pair) + "/page").body()).contains("Upload " + other);
        JsonNode brief = done(of("cyclic", upload) + ", 'options': {'to_s': 5}");
        assertThat(brief.get("absent_reason").textValue()).contains("too short");

        long now = System.currentTimeMillis();
        site.database.change(
                sql -> sql.update("UPDATE upload SET uploaded_ms = ? WHERE id = ?", now - 5 * DAY_MILLIS, other));
        site.database.change(
                sql -> sql.update("UPDATE study SET asked_ms = ? WHERE patient_id = ?", now - 3 * DAY_MILLIS, patient));
        new Retention(4, 0, 0).apply(site.database, now);
        assertGone(pair);
        assertThat(json(brief, "cyclic.json").get("variance_ratio").isNull()).isTrue();
        new Retention(2, 0, 0).apply(site.database, now);
        assertGone(brief);
    }

    @ParameterizedTest
    @EnumSource
    void shouldStudyTheWavesOfASpanOfOneUploadBesideAnother(Store store) throws Exception {
        use(store);
        long other = upload(edf);
        JsonNode study = done(
                of("variability", upload(edf)) + ", 'options': {'to_s': 100}, 'compare': {'upload': " + other + "}");
        JsonNode direct = new VariabilityStudy(new Period(0, 100), null)
                .of(Subject.of(edf), share -> {})
                .json();
        JsonNode result = json(study, "variability.json");
        assertThat(result.get("series"))
                .hasSize(10)
                .isEqualTo(Json.MAPPER.readTree(direct.get("series").toString()));
        assertThat(result.get("comparison").toString()).contains("Upload " + other);
    }

    @ParameterizedTest
    @EnumSource
    void shouldShowTheClassWithItsReasonsAndCautionsAndRaiseNoAlert(Store store) throws Exception {
        use(store);
        Path fibrillating = folder.resolve("af.edf");
        EdfWriter.write(Scenario.AF.patient(4 * 3600).seconds(90).record(250, beat -> {}), "ECG", null, fibrillating);
        long upload = upload(fibrillating);
        long alerts = site.count("alert");
        JsonNode study = done(of("class", upload));
        JsonNode opinion = Json.MAPPER
                .readTree(site.call(Role.VIEWER, "GET", path(study)).body())
                .get("opinion");
        JsonNode result = json(study, "class.json");

        assertThat(opinion.get("likeliest").asText()).isEqualTo("arrhythmia");
        assertThat(opinion.get("probabilities").properties())
                .hasSize(4)
                .allMatch(kind -> kind.getValue().asDouble()
                        == result.get("p_" + kind.getKey()).asDouble());
        assertThat(opinion.get("reasons"))
                .hasSize(3)
                .isSubsetOf(result.get("explanation").findValues("words"));
        assertThat(opinion.get("cautions").toString()).contains("atrial fibrillation");
        assertThat(site.call(Role.VIEWER, "GET", path(study) + "/page").body()).contains("not a diagnosis");
        assertThat(site.count("alert")).isEqualTo(alerts);
    }

    @Test
    void shouldGiveAShortRecordNoClassAndSayWhy() throws Exception {
        use(Store.SQLITE);
        Path brief = folder.resolve("brief.edf");
        EdfWriter.write(new Patient().seconds(5).record(250, beat -> {}), "ECG", null, brief);
        JsonNode study = done(of("class", upload(brief)));
        assertThat(study.get("absent_reason").asText()).contains("too short");
        assertThat(study.at("/opinion/likeliest").isNull()).isTrue();
        assertThat(study.at("/opinion/probabilities").isNull()).isTrue();
    }

    @ParameterizedTest
    @EnumSource
    void shouldStudyNoveltyWithTheChosenModel(Store store) throws Exception {
        use(store);
        Path longer = folder.resolve("longer.edf");
        EdfWriter.write(new Patient().seconds(300).record(250, beat -> {}), "ECG", null, longer);
        JsonNode study = done(of("novelty", upload(longer)) + ", 'options': {'learn_s': 200, 'model': 'envelope'}");
        assertThat(study.get("absent_reason").isNull()).as(study.toString()).isTrue();
        assertThat(study.get("opinion").isNull()).isTrue();
        JsonNode result = json(study, "novelty.json");
        assertThat(result.get("model").asText()).isEqualTo("envelope");
        assertThat(result.get("spells").asInt(-1)).isZero();
    }

    @Test
    void shouldTakeUpWhatAKilledInstanceLeftAndKeepItInABackup() throws Exception {
        use(Store.SQLITE);
        JsonNode study = done(of("cyclic", upload(edf)));
        long id = study.get("id").asLong();
        JsonNode first = json(study, "cyclic.json");
        site.database.change(sql -> sql.update("UPDATE study SET state = 'running', lease_ms = 0 WHERE id = ?", id));
        assertThat(json(awaitEnd(study), "cyclic.json")).isEqualTo(first);
        assertThat(site.count("study_file WHERE study_id = ? AND attempt <> 2", id))
                .isZero();

        Backup.copy(site.config.sqliteFile(), folder.resolve("copy.db"));
        try (Database copy = Database.open(folder.resolve("copy.db"));
                InputStream kept = Jobs.STUDY.openResult(copy, id, "cyclic.json")) {
            assertThat(Json.MAPPER.readTree(kept)).isEqualTo(first);
        }
    }

    @Test
    void shouldFailOnARebuiltEcgOrAnOptionThatTheFileCannotMeet() throws Exception {
        use(Store.SQLITE);
        site.database.change(sql -> Recorders.admit(sql, "rebuilt", () -> patient));
        Feed.of(new Patient().seconds(60))
                .deliver(new FeedStore(site.database, false), "rebuilt", System.currentTimeMillis());
        JsonNode fed = get("api/patients/" + patient);
        Path rebuilt = site.download(
                "api/patients/%d/export?format=edf&from_ms=%s&to_ms=%s"
                        .formatted(patient, fed.get("first_ms"), fed.get("last_ms")),
                folder.resolve("exported.edf"));
        assertThat(problem(of("cyclic", upload(rebuilt)))).startsWith("exported.edf: was rebuilt from a feed");
        assertThat(problem(of("exercise", upload(edf)) + ", 'options': {'load_end_s': 500}"))
                .startsWith("Ivanenko.edf: the load's end, 500 s, is beyond");
    }

    @Test
    void shouldRefuseAnOrderWhileSixteenAreUnfinished() throws Exception {
        use(Store.SQLITE);
        long upload = upload(edf);
        for (int i = 0; i < 16; i++) {
            site.database.change(sql -> sql.update("""
                    INSERT INTO study (patient_id, kind, upload_id, options, asked_by, asked_ms, state, lease_ms)
                    VALUES (?, 'cyclic', ?, '{}', '', ?, 'running', ?)""", patient, upload, System.currentTimeMillis(), Long.MAX_VALUE));
        }
        assertRefused(order(of("cyclic", upload)), 503, "16 studies");
        Studies.deleteAllOf(site.database, patient);
        assertThat(order(of("cyclic", upload)).statusCode()).isEqualTo(202);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            tarot    | {'upload': 1}                    | 'partial': false                                    | kind must be one of cyclic
            cyclic   | {}                               | 'partial': false                                    | source is needed
            cyclic   | {'upload': 1, 'from_ms': 1}      | 'partial': false                                    | either upload
            cyclic   | {'from_ms': 5, 'to_ms': 5}       | 'partial': false                                    | must be after
            cyclic   | {'from_ms': 0, 'to_ms': 3600001} | 'partial': false                                    | at most an hour
            cyclic   | {'from_ms': 0, 'to_ms': 9}       | 'options': {'channel': 'II'}                        | only for an upload
            cyclic   | {'upload': 1}                    | 'compare': {'upload': 2}                            | only for a periodic
            cyclic   | {'upload': 1}                    | 'options': {'pf': 0.1}                              | options may hold only
            cyclic   | {'upload': 1}                    | 'options': {'with': [{}]}                           | with may hold only
            cyclic   | {'upload': 1}                    | 'options': {'from_s': 9, 'to_s': 8}                 | end after it starts
            cyclic   | {'upload': 1}                    | 'options': {'mains_hz': 55}                         | 50 or 60
            periodic | {'upload': 1}                    | 'options': {'pf': 0.5}                              | pf must be from
            periodic | {'upload': 1}                    | 'options': {'pf': 1e999}                            | pf must be a number
            exercise | {'upload': 1}                    | 'options': {'stand_s': -1}                          | stand_s must be from 0
            exercise | {'upload': 1}                    | 'options': {'load_start_s': 60, 'load_end_s': 30}   | after its start
            novelty  | {'upload': 1}                    | 'options': {'model': 'oracle'}                      | model must be one of svm
            novelty  | {'upload': 1}                    | 'options': {'learn_s': 10}                          | 60 s or more
            class    | {'upload': 1}                    | 'options': {'from_s': 10}                           | options may hold only
            """)
    void shouldSayWhatIsWrongWithAnOrder(String kind, String source, String more, String cause) throws Exception {
        use(Store.SQLITE);
        assertRefused(order("'kind': '%s', 'source': %s, %s".formatted(kind, source, more)), 400, cause);
    }

    private long upload(Path file) throws Exception {
        return Json.MAPPER
                .readTree(site.post(patient, List.of(file)).body())
                .get("id")
                .asLong();
    }

    private static String of(String kind, long upload) {
        return "'kind': '" + kind + "', 'source': {'upload': " + upload + "}";
    }

    private HttpResponse<String> order(String fields) throws Exception {
        return site.send(
                Role.CLINICIAN,
                "POST",
                "api/patients/" + patient + "/studies",
                BodyPublishers.ofString("{" + fields.replace('\'', '"') + "}"));
    }

    private JsonNode ended(String fields) throws Exception {
        HttpResponse<String> answer = order(fields);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(202);
        return awaitEnd(Json.MAPPER.readTree(answer.body()));
    }

    private JsonNode done(String fields) throws Exception {
        JsonNode study = ended(fields);
        assertThat(study.get("state").asText()).as(study.toString()).isEqualTo("done");
        return study;
    }

    private String problem(String fields) throws Exception {
        JsonNode study = ended(fields);
        assertThat(study.get("results")).isEmpty();
        return study.get("problem").asText();
    }

    private JsonNode awaitEnd(JsonNode study) throws Exception {
        Await.until(
                "the study ends", () -> get(path(study)).get("state").asText().matches("done|failed"));
        return get(path(study));
    }

    private String path(JsonNode study) {
        return "api/patients/" + patient + "/studies/" + study.get("id");
    }

    private JsonNode json(JsonNode study, String file) throws Exception {
        return get(path(study) + "/files/" + file);
    }

    private JsonNode get(String path) throws Exception {
        HttpResponse<String> answer = site.call(Role.CLINICIAN, "GET", path);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return Json.MAPPER.readTree(answer.body());
    }

    private void assertGone(JsonNode study) {
        long id = study.get("id").asLong();
        assertThat(site.count("study WHERE id = ?", id)).isZero();
        assertThat(site.count("study_file WHERE study_id = ?", id)).isZero();
        assertThat(site.count("study_chunk WHERE file_id NOT IN (SELECT id FROM study_file)"))
                .isZero();
    }
}
