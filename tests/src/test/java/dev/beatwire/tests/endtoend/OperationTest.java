package dev.beatwire.tests.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.beatwire.hal.patient.Patient;
import dev.beatwire.tests.support.Api;
import dev.beatwire.tests.support.Await;
import dev.beatwire.tests.support.Needs;
import dev.beatwire.tests.support.Postgres;
import dev.beatwire.tests.support.Program;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an operator meets: a full disk, a backup and its restore, a lost password. */
class OperationTest {
    /** To start the broker. They cannot be waited for in the log, which cannot be written either. */
    private static final int SEVERAL_ATTEMPTS_MILLIS = 7000;

    @TempDir
    Path folder;

    /** With JSON republished, the embedded broker has a journal on that disk too. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void shouldAcknowledgeNothingWhileNoFileCanBeWrittenAndRecoverAlone(boolean withJournal) throws Exception {
        Path prlimit = Needs.program("prlimit");
        new Patient().seconds(600).write(250, folder.resolve("p.hea"));
        try (Ward ward = new Ward(folder, Ward.BrokerKind.EMBEDDED, "republish_json = " + withJournal)) {
            ward.start();
            assertThat(ward.replay("calm", ward.mqttPort, Ward.FLAT_OUT).awaitExit())
                    .isZero();
            run(prlimit, "--pid", ward.centerPid(), "--fsize=0:");
            Program waiting = ward.replay("waiting", ward.mqttPort, Ward.FLAT_OUT);
            waiting.awaitOutput("the recording has ended");
            Await.until(
                    "it says that it is not well",
                    () -> !ward.api().call("GET", "/health", "").body().contains("\"ok\""));
            assertThat(ward.messages("waiting")).isEmpty();

            try (ServerSocket squatter = new ServerSocket()) {
                if (withJournal) {
                    // The stopped broker's starts fail first on the disk, then on its port.
                    Await.until("the broker's port is free", () -> takes(squatter, ward.mqttPort));
                    Thread.sleep(SEVERAL_ATTEMPTS_MILLIS);
                }
                run(prlimit, "--pid", ward.centerPid(), "--fsize=unlimited:");
                Await.until(
                        "a start fails",
                        () -> !withJournal || ward.centerOutput().contains("already in use"));
            }
            assertThat(waiting.awaitExit()).as(waiting.output()).isZero();
            assertThat(ward.contents("waiting")).isEqualTo(ward.contents("calm"));
            assertThat(ward.api().status("/health")).isEqualTo(200);
            assertThat(Files.exists(folder.resolve("beatwire-data/broker"))).isEqualTo(withJournal);
            assertThat(folder.resolve("data")).doesNotExist();
        }
    }

    private static boolean takes(ServerSocket socket, int port) throws IOException {
        try {
            socket.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
            return true;
        } catch (BindException e) {
            return false;
        }
    }

    @Test
    void shouldRestoreABackupTakenWhileARecorderSends() throws Exception {
        new Patient().seconds(3600).write(250, folder.resolve("p.hea"));
        Path restored = Files.createDirectory(folder.resolve("restored"));
        String timeline;
        JsonNode expected;
        String token;
        try (Ward ward = new Ward(folder, Ward.BrokerKind.EMBEDDED)) {
            ward.start();
            ward.replay("a", ward.mqttPort, 100);
            Await.until(
                    "five minutes are stored",
                    () -> ward.api().recorder("a").path("beats").asInt() > 400);
            timeline = firstMinutes(ward.api());
            expected = ward.api().get(timeline);
            token = ward.api().token();
            assertThat(beatwire("backup", "copy.db")).isZero();
            ward.awaitMore("a");
            assertThat(beatwire("backup", "copy.db")).isEqualTo(2);
            assertThat(beatwire("restore", "copy.db")).isEqualTo(1);
        }
        assertThat(beatwire("restore", "p.dat", "--data", "restored/beatwire-data"))
                .isEqualTo(2);
        assertThat(beatwire("restore", "copy.db", "--data", "restored/beatwire-data"))
                .isZero();
        try (Program center = Program.beatwire(restored, "center", "--port", 0, "--mqtt-port", 0)) {
            Api api = new Api(center.awaitOutput("http://[\\d.:]+(?=/)"), token);
            assertThat(api.get(timeline)).isEqualTo(expected);

            run(
                    "sh",
                    "-c",
                    "echo 'another long password' | \"$0\" user admin --data restored/beatwire-data",
                    Needs.ROOT.resolve("beatwire"));
            String login = "{\"name\": \"admin\", \"password\": \"%s\"}";
            assertThat(api.anonymous()
                            .call("POST", "/api/session", login.formatted(Api.PASSWORD))
                            .statusCode())
                    .isEqualTo(401);
            assertThat(api.anonymous()
                            .send("POST", "/api/session", login.formatted("another long password"))
                            .get("role")
                            .asText())
                    .isEqualTo("administrator");
        }
    }

    @Test
    void shouldRestoreWhatPgDumpTookWhileARecorderSends() throws Exception {
        new Patient().seconds(3600).write(250, folder.resolve("p.hea"));
        try (Postgres postgres = new Postgres(folder);
                Ward ward = new Ward(folder, Ward.BrokerKind.EMBEDDED, "db.url = " + postgres.url())) {
            ward.start();
            ward.replay("a", ward.mqttPort, 100);
            Await.until(
                    "five minutes are stored",
                    () -> ward.api().recorder("a").path("beats").asInt() > 400);
            String timeline = firstMinutes(ward.api());
            String empty = postgres.newDatabase();
            run(
                    Needs.postgres().resolve("pg_dump"),
                    "--format=custom",
                    "--file=copy.dump",
                    postgres.url().replace("jdbc:", ""));
            run(
                    Needs.postgres().resolve("pg_restore"),
                    "--single-transaction",
                    "--dbname=" + empty.replace("jdbc:", ""),
                    "copy.dump");
            Files.writeString(
                    folder.resolve("two.conf"), "http.port = 0\nbroker.port = 0\ndata.dir = two\ndb.url = " + empty);
            try (Program center = Program.beatwire(folder, "center", "--config", "two.conf")) {
                Api api = new Api(
                        center.awaitOutput("http://[\\d.:]+(?=/)"), ward.api().token());
                assertThat(api.get(timeline)).isEqualTo(ward.api().get(timeline));
            }
        }
    }

    private static String firstMinutes(Api api) throws Exception {
        long first = api.get("/api/patients/1").get("first_ms").asLong();
        String timeline = "/api/patients/1/timeline?from_ms=" + first + "&to_ms=" + (first + 240_000);
        assertThat(api.get(timeline).at("/totals/beats").asInt()).isGreaterThan(250);
        return timeline;
    }

    private int beatwire(Object... arguments) throws Exception {
        try (Program program = Program.beatwire(folder, arguments)) {
            return program.awaitExit();
        }
    }

    private void run(Object... command) throws Exception {
        try (Program program = new Program(folder, command)) {
            assertThat(program.awaitExit()).as(program.output()).isZero();
        }
    }
}
