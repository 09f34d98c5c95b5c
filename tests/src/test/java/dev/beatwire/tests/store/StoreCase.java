package dev.beatwire.tests.store;

import dev.beatwire.center.alert.Alert;
import dev.beatwire.center.alert.Alerts;
import dev.beatwire.center.api.Paging;
import dev.beatwire.center.api.TimeSpan;
import dev.beatwire.center.chart.Chart;
import dev.beatwire.center.ingest.FeedStore;
import dev.beatwire.center.patient.Patients;
import dev.beatwire.center.patient.Recorders;
import dev.beatwire.center.store.Database;
import dev.beatwire.center.store.PostgresSettings;
import dev.beatwire.center.ward.WardList;
import dev.beatwire.center.ward.WardStatus;
import dev.beatwire.hal.patient.Patient;
import dev.beatwire.hal.patient.SinusRhythm;
import dev.beatwire.tests.support.Feed;
import dev.beatwire.tests.support.Postgres;
import dev.beatwire.transport.wire.FeedMessage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A fresh database for each test, on SQLite or on the class's own PostgreSQL. */
abstract class StoreCase {
    /** When the recordings here begin. */
    static final long T0 = 1_800_000_000_000L;

    static final TimeSpan DAY = new TimeSpan(T0 - 3_600_000, T0 + 86_400_000);
    static final Paging FIRST_PAGE = new Paging(500, 0);
    /** A quarter of an hour at 72 bpm, with S and V beats. */
    static final Feed ECTOPY =
            Feed.of(new Patient().rhythm(SinusRhythm.resting(72, 0.06)).seconds(910));

    enum Kind {
        SQLITE,
        POSTGRESQL
    }

    @TempDir
    static Path serverFolder;

    private static Postgres postgres;

    @TempDir
    Path folder;

    Database database;
    FeedStore store;
    private PostgresSettings settings;
    private final List<Database> opened = new ArrayList<>();

    @AfterEach
    void closeDatabases() {
        opened.forEach(Database::close);
    }

    @AfterAll
    static void stopPostgres() throws Exception {
        if (postgres != null) {
            postgres.close();
            postgres = null;
        }
    }

    /** Again in the same test, it is the same database as another instance sees it. */
    Database open(Kind kind) throws Exception {
        database = kind == Kind.SQLITE ? Database.open(file()) : Database.open(settings());
        opened.add(database);
        store = new FeedStore(database, true);
        return database;
    }

    PostgresSettings settings() throws Exception {
        if (settings == null) {
            postgres = postgres == null ? new Postgres(serverFolder) : postgres;
            settings = new PostgresSettings(postgres.newDatabase(), null, null);
        }
        return settings;
    }

    Path file() {
        return folder.resolve("a b?#.db");
    }

    long patientOf(String recorder) {
        return database.read(sql -> Recorders.patientOf(sql, recorder)).orElseThrow();
    }

    long newPatient(String name) {
        return database.write(sql -> Patients.create(sql, name, null));
    }

    Chart chart(long patient) {
        return Chart.of(database, patient, DAY);
    }

    WardStatus status(String recorder, long nowMs) {
        return database.read(sql -> WardList.of(sql, nowMs))
                .find(recorder, FIRST_PAGE)
                .items()
                .get(0);
    }

    List<Alert> openAlerts() {
        return database.read(sql -> Alerts.list(sql, true, null, FIRST_PAGE)).items();
    }

    long count(String rows) {
        return database.read(sql -> sql.number("SELECT COUNT(*) FROM " + rows));
    }

    static TimeSpan seconds(int from, int to) {
        return new TimeSpan(T0 + 1000L * from, T0 + 1000L * to);
    }

    static List<Long> times(List<FeedMessage.FeedBeat> beats) {
        return beats.stream().map(beat -> T0 + beat.timeMillis()).toList();
    }
}
