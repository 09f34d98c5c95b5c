package dev.beatwire.tests.endtoend;

import static dev.beatwire.tests.endtoend.UploadSite.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.beatwire.analysis.files.Analysis;
import dev.beatwire.analysis.files.Request;
import dev.beatwire.center.access.Role;
import dev.beatwire.center.api.Json;
import dev.beatwire.center.job.Jobs;
import dev.beatwire.center.job.Worker;
import dev.beatwire.center.patient.Parts;
import dev.beatwire.center.patient.Recorders;
import dev.beatwire.center.upkeep.Erasure;
import dev.beatwire.center.upkeep.Retention;
import dev.beatwire.center.upload.Analyst;
import dev.beatwire.center.upload.UploadedRecording;
import dev.beatwire.center.upload.Uploads;
import dev.beatwire.device.config.RecorderConfig;
import dev.beatwire.device.recorder.Recorder;
import dev.beatwire.formats.edf.RecorderFile;
import dev.beatwire.formats.export.Converter;
import dev.beatwire.formats.recording.RawFolders;
import dev.beatwire.formats.signal.ReadOptions;
import dev.beatwire.formats.signal.Signal;
import dev.beatwire.hal.patient.Heartbeat;
import dev.beatwire.hal.patient.Patient;
import dev.beatwire.hal.patient.Scenario;
import dev.beatwire.tests.endtoend.UploadSites.Store;
import dev.beatwire.tests.support.Bench;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The raw files of a recorder whose chip runs 1.5 % fast, uploaded to a cardiocenter on each database. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class UploadTest {
    private static final int RATE_HZ = 250;
    private static final int SECONDS = 3700;
    private static final String RECORDER = "bench";
    private static final long DAY_MILLIS = 86_400_000;

    private UploadSites sites;
    private Path folder;
    private List<Path> raw;
    private RecorderFile last;

    @BeforeAll
    void record(@TempDir Path temporary) throws Exception {
        folder = temporary;
        sites = new UploadSites(folder);
        Path config = Files.writeString(folder.resolve("bench.conf"), """
                recorder.id = bench
                mqtt.url = %s
                source = simulated
                source.scenario = loose-electrode
                source.speed = 10000
                source.duration_s = %d
                source.clock_error_pct = 1.5
                adc.chip = ads1292
                adc.rate_hz = %d
                feed.level = rhythm
                """.formatted(
                        sites.on(Store.SQLITE).center.broker().url(), SECONDS, RATE_HZ));
        try (Recorder recorder = Recorder.start(RecorderConfig.read(config))) {
            recorder.awaitEnd();
        }
        try (Stream<Path> files = Files.list(folder.resolve("bench-data/raw"))) {
            raw = files.sorted().toList();
        }
        assertThat(raw).hasSizeGreaterThan(1);
        last = new RecorderFile(raw.get(raw.size() - 1));
    }

    @AfterAll
    void stop() throws Exception {
        sites.close();
    }

    @ParameterizedTest
    @EnumSource
    void shouldFindTheTrueBeatsAcrossTheSeams(Store store) throws Exception {
        UploadSite site = sites.on(store);
        // Only the one on SQLite has had the feed, and knows the recorder.
        long patient =
                site.database.read(sql -> Recorders.patientOf(sql, RECORDER)).orElseGet(site::newPatient);
        List<Path> reversed = new ArrayList<>(raw);
        Collections.reverse(reversed);
        JsonNode upload = site.analysed(patient, reversed);
        assertThat(upload.get("name").asText())
                .isEqualTo(raw.get(0).getFileName().toString());

        String beats = site.result(patient, upload, "beats.csv");
        double[] found = times(beats);
        double[] truth = Bench.of(Scenario.LOOSE_ELECTRODE.patient(0).seed(1), RATE_HZ, SECONDS).truth().stream()
                .mapToDouble(Heartbeat::timeSeconds)
                .toArray();
        double[] nearSeam = between(found, last.fromSeconds() - 60, SECONDS - 1);
        double[] trueNearSeam = between(truth, last.fromSeconds() - 60, SECONDS - 1);
        assertThat(nearSeam).hasSameSizeAs(trueNearSeam);
        for (int i = 1; i < nearSeam.length; i++) {
            assertThat(nearSeam[i]).isCloseTo(trueNearSeam[i], within(0.05));
            assertThat(nearSeam[i] - nearSeam[i - 1]).isCloseTo(trueNearSeam[i] - trueNearSeam[i - 1], within(0.005));
        }
        assertThat(found.length).isGreaterThan(truth.length * 9 / 10);
        assertThat(site.result(patient, upload, "episodes.csv").lines())
                .anyMatch(line -> line.startsWith("lead_off"))
                .noneMatch(line -> line.startsWith("pause"));

        if (store == Store.SQLITE) {
            long startMs =
                    site.database.read(sql -> Parts.of(sql, patient)).get(0).startUtcMs();
            String start = Json.MAPPER
                    .readTree(site.result(patient, upload, "summary.json"))
                    .get("start")
                    .asText();
            assertThat(LocalDateTime.parse(start).toInstant(ZoneOffset.UTC).toEpochMilli())
                    .isCloseTo(startMs, within(10L));
            Path recording = RawFolders.expand(last.path().getParent()).get(0);
            new Analysis(recording, Request.usual(), share -> {}).write(folder.resolve("direct"));
            assertThat(folder.resolve("direct/beats.csv")).hasContent(beats);
        }
    }

    @ParameterizedTest
    @EnumSource
    void shouldKeepOnlyThePatientsOwnSamples(Store store) throws Exception {
        UploadSite site = sites.on(store);
        List<Path> files = ofRecorder("moved", raw);
        long former = site.newPatient();
        long patient = site.newPatient();
        long handOver = (long) last.fromSeconds() + 40;
        long originMs = last.origin().orElseThrow().toInstant(ZoneOffset.UTC).toEpochMilli();
        site.database.change(sql -> {
            Recorders.admit(sql, "moved", () -> former);
            Recorders.move(sql, "moved", patient, originMs + 1000 * handOver);
        });
        assertRefused(site.post(site.newPatient(), files), 400, "moved, which this patient never wore");
        assertRefused(site.post(patient, files.subList(0, 1)), 400, "not this patient's, going by its own clock");

        site.database.change(sql -> Parts.divide(
                sql,
                "moved",
                sql.number(
                        """
                INSERT INTO recording (recorder_id, number, start_utc_ms, origin_ms, latest_ms, steady_ms)
                VALUES ('moved', ?, ?, 0, 0, 0) RETURNING id""",
                        RecorderFile.recordingOf(last.path().getFileName().toString())
                                .orElseThrow(),
                        originMs),
                originMs));
        Erasure.erase(site.database, former, originMs);
        assertRefused(site.post(patient, files.subList(0, 1)), 400, "not this patient's.");
        JsonNode upload = site.analysed(patient, files);
        assertThat(upload.get("files").asInt()).isOne();
        assertThat(upload.at("/remarks/0").asText()).contains("were left out");
        assertThat(site.result(patient, upload, "report.html")).contains("were left out");
        assertThat(upload.get("remarks").toString()).contains(UploadedRecording.CLOCK_REMARK);
        assertThat(site.classed(patient, upload).at("/opinion/cautions").toString())
                .contains("were left out")
                .doesNotContainIgnoringCase(UploadedRecording.CLOCK_REMARK);
        try (UploadedRecording stored =
                        UploadedRecording.open(site.database, upload.get("id").asLong());
                Signal ecg = stored.open(0)) {
            int[] microvolts = new int[50 * RATE_HZ];
            ecg.read(microvolts, 0, microvolts.length);
            assertThat(Arrays.copyOf(microvolts, 39 * RATE_HZ)).containsOnly(Signal.MISSING);
            assertThat(Arrays.copyOfRange(microvolts, 42 * RATE_HZ, microvolts.length))
                    .doesNotContain(Signal.MISSING);
        }

        Erasure.erase(site.database, patient, originMs);
        assertGone(site, upload);
    }

    @ParameterizedTest
    @EnumSource
    void shouldTakeUpWhatAKilledInstanceLeftAndGiveUpInTheEnd(Store store) throws Exception {
        UploadSite site = sites.on(store);
        long patient = site.newPatient();
        JsonNode upload = site.analysed(patient, ofRecorder("stray", List.of(last.path())));
        long id = upload.get("id").asLong();
        String beats = site.result(patient, upload, "beats.csv");
        String leave = "UPDATE upload SET state = ?, attempts = ?, lease_ms = ? WHERE id = ?";
        long now = System.currentTimeMillis();

        site.database.change(sql -> sql.update(leave, "running", 1, now + DAY_MILLIS, id));
        assertThat(new Worker(site.database, Jobs.UPLOAD, new Analyst(site.database)).runNext(now))
                .isFalse();
        assertThat(site.newest(patient).get("results")).isEmpty();
        site.database.change(sql -> sql.update(leave, "running", 1, now - 1, id));
        assertThat(site.awaitEnd(patient).get("results")).isEqualTo(upload.get("results"));
        assertThat(site.result(patient, upload, "beats.csv")).isEqualTo(beats);
        assertThat(site.count("upload_file WHERE upload_id = ?", id)).isEqualTo(1 + Analysis.FILES.size());

        site.database.change(sql -> sql.update(leave, "running", 3, now - 1, id));
        assertThat(site.awaitEnd(patient).get("problem").asText()).contains("broke off 3 times");

        site.database.change(sql -> sql.update(leave, "storing", 0, now + DAY_MILLIS, id));
        assertThat(site.newest(patient).isMissingNode()).isTrue();
        Jobs.sweep(site.database, now);
        assertThat(site.count("upload WHERE id = ?", id)).isOne();
        site.database.change(sql -> sql.update(leave, "storing", 0, now - 1, id));
        Jobs.sweep(site.database, now);
        assertGone(site, upload);
    }

    @ParameterizedTest
    @EnumSource
    void shouldServeAForeignFilesResultsByRoleUntilTheyAreDeletedOrOld(Store store) throws Exception {
        UploadSite site = sites.on(store);
        long patient = site.newPatient();
        Path edf = folder.resolve("Холтер <b>.edf");
        new Patient().seconds(60).write(360, folder.resolve("other.hea"));
        Converter.convert(folder.resolve("other.hea"), ReadOptions.NONE, folder.resolve("other.edf"));
        byte[] whole = Files.readAllBytes(folder.resolve("other.edf"));
        Files.write(edf, Arrays.copyOf(whole, whole.length * 3 / 4));
        JsonNode upload = site.analysed(patient, List.of(edf));
        String path = UploadSite.uploads(patient) + "/" + upload.get("id");

        HttpResponse<String> report = site.call(Role.VIEWER, "GET", path + "/report.html");
        assertThat(report.body()).contains("Холтер &lt;b&gt;.edf: cut off").doesNotContain("beatwire-upload");
        assertThat(report.headers().firstValue("Content-Security-Policy").orElseThrow())
                .contains("default-src 'none'");
        HttpResponse<String> beats = site.call(Role.CLINICIAN, "GET", path + "/beats.csv");
        assertThat(times(beats.body())).hasSizeBetween(40, 60);
        assertThat(beats.headers().firstValue("Content-Disposition").orElseThrow())
                .endsWith("_beats.csv\"");
        assertRefused(site.call(Role.VIEWER, "GET", path + "/beats.csv"), 403, "clinician");
        assertRefused(site.call(Role.CLINICIAN, "GET", path + "/other.csv"), 404, "No such result");
        String anothers = UploadSite.uploads(site.newPatient()) + "/" + upload.get("id");
        assertRefused(site.call(Role.CLINICIAN, "GET", anothers + "/report.html"), 404, "No such upload");
        assertRefused(site.call(Role.CLINICIAN, "DELETE", anothers), 404, "No such upload");
        assertThat(site.call(Role.CLINICIAN, "DELETE", path).statusCode()).isEqualTo(204);
        assertGone(site, upload);
        List<String> actions = site.database.read(
                sql -> sql.list(String.class, "SELECT action FROM audit WHERE patient_id = ?", patient));
        assertThat(actions).contains("upload_files", "view_uploads", "open_upload_result", "delete_upload");

        JsonNode again = site.analysed(patient, List.of(edf));
        long now = System.currentTimeMillis();
        site.database.change(sql ->
                sql.update("UPDATE upload SET uploaded_ms = ? WHERE patient_id = ?", now - 3 * DAY_MILLIS, patient));
        new Retention(4, 0, 0).apply(site.database, now);
        assertThat(site.newest(patient).get("id")).isEqualTo(again.get("id"));
        new Retention(2, 0, 0).apply(site.database, now);
        assertGone(site, again);
    }

    @Test
    void shouldRefuseFilesThatAreNotOneRecordingAndNameThem() throws Exception {
        UploadSite site = sites.on(Store.SQLITE);
        long patient = site.newPatient();
        Path file = ofRecorder("stray", List.of(last.path())).get(0);
        String name = file.getFileName().toString();
        assertRefused(site.post(patient, List.of(file, file)), 400, name + ": overlaps " + name);
        Path first = ofRecorder("stray", raw.subList(0, 1)).get(0);
        Path ofAnother = Files.copy(first, folder.resolve("000009_r0_0s.edf"));
        assertRefused(site.post(patient, List.of(file, ofAnother)), 400, "different recordings");
        Path renamed = Files.copy(first, folder.resolve("monday.edf"));
        assertRefused(site.post(patient, List.of(file, renamed)), 400, "monday.edf: has been renamed");
        Files.write(renamed, Arrays.copyOf(Files.readAllBytes(file), 300));
        assertRefused(site.post(patient, List.of(renamed)), 400, "\"monday.edf: its EDF header is cut off");
        Files.write(renamed, new byte[0]);
        assertRefused(site.post(patient, List.of(renamed)), 400, "\"monday.edf: is not an EDF or BDF file");
        Path late = Files.writeString(
                Files.createTempDirectory(folder, "late").resolve(name),
                Files.readString(file, StandardCharsets.ISO_8859_1)
                        .replaceFirst("first_s=(\\d{4}\\.\\d{4})   ", "first_s=130$1"),
                StandardCharsets.ISO_8859_1);
        assertRefused(site.post(patient, List.of(first, late)), 400, "at most 15 days");
        assertThat(site.count("upload WHERE patient_id = ?", patient)).isZero();
    }

    @Test
    void shouldRefuseWhatIsBeyondALimitOrNoWholeForm() throws Exception {
        UploadSite site = sites.on(Store.SQLITE);
        long patient = site.newPatient();
        assertThat(statusBeforeBody(site, "wrong", patient, 1000)).contains("401");
        assertThat(statusBeforeBody(site, site.token(Role.VIEWER), patient, 1000))
                .contains("403");
        assertThat(statusBeforeBody(site, site.token(Role.CLINICIAN), patient, 600 << 20))
                .contains("413");
        String path = UploadSite.uploads(patient);
        byte[] many = UploadSite.partHead("a.edf").repeat(401).getBytes(StandardCharsets.UTF_8);
        assertRefused(
                site.send(
                        Role.CLINICIAN,
                        "POST",
                        path,
                        BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(many))),
                413,
                "400 files");
        for (String body :
                List.of("", "{}", UploadSite.partHead("a.edf") + "no end", UploadSite.partHead("a\"; x=\""))) {
            assertRefused(site.send(Role.CLINICIAN, "POST", path, BodyPublishers.ofString(body)), 400, "multipart");
        }

        for (int i = 0; i < 16; i++) {
            site.database.change(sql -> sql.update("""
                    INSERT INTO upload (patient_id, name, files, bytes, uploaded_by, uploaded_ms, remarks, state, lease_ms)
                    VALUES (?, '', 1, 1, '', ?, '', 'running', ?)""", patient, System.currentTimeMillis(), Long.MAX_VALUE));
        }
        assertThat(statusBeforeBody(site, site.token(Role.CLINICIAN), patient, 1000))
                .contains("503");
        Uploads.deleteAllOf(site.database, patient);
        assertThat(site.count("upload WHERE patient_id = ?", patient)).isZero();
    }

    /** The answer to a request whose body is announced, and never sent. */
    private static String statusBeforeBody(UploadSite site, String token, long patient, long length)
            throws IOException {
        try (Socket socket = new Socket("127.0.0.1", site.center.page().getPort())) {
            String head = String.join(
                    "\r\n",
                    "POST /" + UploadSite.uploads(patient) + " HTTP/1.1",
                    "Host: 127.0.0.1",
                    "Authorization: Bearer " + token,
                    "Content-Type: multipart/form-data; boundary=b",
                    "Expect: 100-continue",
                    "Content-Length: " + length,
                    "\r\n");
            socket.getOutputStream().write(head.getBytes(StandardCharsets.UTF_8));
            return new String(socket.getInputStream().readNBytes("HTTP/1.1 200".length()), StandardCharsets.UTF_8);
        }
    }

    /** Copies that name another recorder, whose id is as long. */
    private List<Path> ofRecorder(String id, List<Path> files) throws IOException {
        Path copies = Files.createTempDirectory(folder, id);
        List<Path> copied = new ArrayList<>();
        for (Path file : files) {
            String bytes = Files.readString(file, StandardCharsets.ISO_8859_1).replaceFirst(RECORDER, id);
            copied.add(Files.writeString(copies.resolve(file.getFileName()), bytes, StandardCharsets.ISO_8859_1));
        }
        return copied;
    }

    private static double[] times(String beatsCsv) {
        return beatsCsv.lines()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", 2)[0]))
                .toArray();
    }

    private static double[] between(double[] times, double from, double to) {
        return Arrays.stream(times).filter(time -> time > from && time < to).toArray();
    }

    private static void assertGone(UploadSite site, JsonNode upload) {
        long id = upload.get("id").asLong();
        assertThat(site.count("upload WHERE id = ?", id)).isZero();
        assertThat(site.count("upload_file WHERE upload_id = ?", id)).isZero();
        assertThat(site.count("upload_chunk WHERE file_id NOT IN (SELECT id FROM upload_file)"))
                .isZero();
    }
}
