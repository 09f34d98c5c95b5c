package dev.beatwire.tests.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beatwire.center.api.Body;
import dev.beatwire.center.api.Json;
import dev.beatwire.center.job.Jobs;
import dev.beatwire.center.job.Worker;
import dev.beatwire.center.study.Examiner;
import dev.beatwire.center.study.Kind;
import dev.beatwire.center.study.Order;
import dev.beatwire.center.study.Studies;
import dev.beatwire.center.upload.Uploads;
import dev.beatwire.formats.export.EdfWriter;
import dev.beatwire.hal.patient.Patient;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A database that an earlier release left behind. */
class MigrationTest extends StoreCase {
    @ParameterizedTest
    @EnumSource
    void shouldStudyAnUploadThatWasStoredBeforeThereWereStudies(Kind kind) throws Exception {
        Path edf = folder.resolve("old.edf");
        EdfWriter.write(new Patient().seconds(100).record(250, beat -> {}), "ECG", null, edf);
        fillVersionTwo(kind, Files.readAllBytes(edf));

        open(kind);
        String request = "{\"kind\": \"cyclic\", \"source\": {\"upload\": 1}}";
        Order order = Order.of(Body.parse(request, List.of("kind", "source")));
        long id = database.write(sql -> Studies.add(sql, 1, order, false, "doctor", T0))
                .id();
        assertThat(new Worker(database, Jobs.STUDY, new Examiner(database)).runNext(System.currentTimeMillis()))
                .isTrue();

        assertThat(database.read(sql -> Uploads.get(sql, 1, 1)).name()).isEqualTo("old.edf");
        try (InputStream result = Jobs.STUDY.openResult(database, id, "cyclic.json")) {
            assertThat(Json.MAPPER.readTree(result).get("variance_ratio").asDouble())
                    .isGreaterThan(1);
        }
    }

    private void fillVersionTwo(Kind kind, byte[] edf) throws Exception {
        String url = kind == Kind.SQLITE
                ? "jdbc:sqlite:" + file().toUri()
                : settings().url();
        Flyway.configure()
                .dataSource(url, null, null)
                .locations("classpath:db/schema")
                .placeholders(
                        kind == Kind.SQLITE
                                ? Map.of("key", "INTEGER PRIMARY KEY AUTOINCREMENT", "bytes", "BLOB")
                                : Map.of("key", "BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY", "bytes", "BYTEA"))
                .target("2")
                .load()
                .migrate();
        try (Connection old = DriverManager.getConnection(url);
                Statement rows = old.createStatement();
                PreparedStatement chunk = old.prepareStatement("INSERT INTO upload_chunk VALUES (1, 0, ?)")) {
            assertThatThrownBy(() -> rows.execute("SELECT * FROM study")).isInstanceOf(SQLException.class);
            rows.execute(
                    "INSERT INTO patient (folded, low_bpm, high_bpm, silence_s, alert_episodes) VALUES ('', 40, 150, 300, 'vf')");
            rows.execute("""
                    INSERT INTO upload (patient_id, name, files, bytes, uploaded_by, uploaded_ms, remarks, state, lease_ms)
                    VALUES (1, 'old.edf', 1, %d, 'doctor', 0, '', 'done', 0)""".formatted(edf.length));
            rows.execute("INSERT INTO upload_file (upload_id, attempt, name, bytes) VALUES (1, 0, 'old.edf', "
                    + edf.length + ")");
            chunk.setBytes(1, edf);
            chunk.execute();
        }
    }
}
