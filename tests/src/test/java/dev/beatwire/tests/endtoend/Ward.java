package dev.beatwire.tests.endtoend;

import dev.beatwire.tests.support.Api;
import dev.beatwire.tests.support.Await;
import dev.beatwire.tests.support.Needs;
import dev.beatwire.tests.support.Program;
import dev.beatwire.transport.wire.FeedDecoder;
import dev.beatwire.transport.wire.FeedMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** A cardiocenter, its broker and recorders, each a process of its own that a test can kill and start again. */
final class Ward implements AutoCloseable {
    enum BrokerKind {
        EMBEDDED,
        MOSQUITTO
    }

    /** A replay at this speed is held back by the processor, so the optimising compiler pays. */
    static final int FLAT_OUT = 10_000;

    private static final int QUICK_START = 1;
    private static final int OPTIMISING = 4;

    final int mqttPort = Program.freePort();
    private final int httpPort = Program.freePort();
    private final Path folder;
    private final BrokerKind kind;
    private final List<Program> started = new ArrayList<>();
    private String databaseUrl;
    private Api api;
    private Program center;
    private Program mosquitto;

    Ward(Path folder, BrokerKind kind, String... centerSettings) throws IOException {
        this.folder = folder;
        this.kind = kind;
        databaseUrl = "jdbc:sqlite:" + folder.resolve("beatwire-data/beatwire.db");
        String broker =
                kind == BrokerKind.EMBEDDED ? "broker.port = " + mqttPort : "mqtt.url = tcp://127.0.0.1:" + mqttPort;
        Files.writeString(
                folder.resolve("center.conf"),
                "http.port = " + httpPort + "\n" + broker + "\n" + String.join("\n", centerSettings));
        if (kind == BrokerKind.MOSQUITTO) {
            Needs.program("mosquitto");
            Files.writeString(
                    folder.resolve("mosquitto.conf"), "listener " + mqttPort + " 127.0.0.1\nallow_anonymous true\n");
        }
    }

    /** Starts whichever of the broker and the cardiocenter is not running. */
    void start() throws Exception {
        if (kind == BrokerKind.MOSQUITTO && mosquitto == null) {
            mosquitto = keep(new Program(folder, Needs.program("mosquitto"), "-c", "mosquitto.conf"));
            mosquitto.awaitOutput("running");
        }
        if (center == null) {
            center = keep(Program.beatwire(folder, "center", "--config", "center.conf"));
            center.awaitOutput("Cardiocenter: ");
            api = api == null ? Api.setUp(center) : api;
        }
    }

    /** Starts another cardiocenter on the same broker and database. */
    Program secondInstance(String postgresUrl) throws Exception {
        Files.writeString(
                folder.resolve("two.conf"),
                "http.port = 0\ndata.dir = two\ninstance.id = two\nmqtt.url = tcp://127.0.0.1:%d\ndb.url = %s"
                        .formatted(mqttPort, postgresUrl));
        Program second = keep(Program.beatwire(folder, "center", "--config", "two.conf"));
        second.awaitOutput("Cardiocenter: ");
        return second;
    }

    void killCenter() {
        center.close();
        center = null;
    }

    void killBroker() {
        if (kind == BrokerKind.EMBEDDED) {
            killCenter();
        } else {
            mosquitto.close();
            mosquitto = null;
        }
    }

    Program recorder(String id, String... settings) throws IOException {
        return recorder(QUICK_START, id, settings);
    }

    private Program recorder(int compilerLevel, String id, String... settings) throws IOException {
        Path config = Files.writeString(
                folder.resolve(id + ".conf"), "recorder.id = " + id + "\n" + String.join("\n", settings));
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Path jar = Needs.ROOT.resolve("device/target/beatwire-recorder.jar");
        return keep(new Program(
                folder,
                java,
                "-XX:TieredStopAtLevel=" + compilerLevel,
                "-XX:+UseSerialGC",
                "-jar",
                jar,
                "record",
                "--config",
                config));
    }

    /** Enrols a recorder, and returns the settings of its login. */
    String login(String id) throws Exception {
        String order = "{\"id\": \"%s\", \"patient_name\": \"Bench\", \"front_end\": \"simulated\"}".formatted(id);
        return "mqtt.username = %s\nmqtt.password = %s"
                .formatted(
                        id,
                        api.send("POST", "/api/recorders", order)
                                .get("password")
                                .asText());
    }

    /** A recorder that plays p.hea. */
    Program replay(String id, int port, int speed) throws IOException {
        return recorder(
                speed < FLAT_OUT ? QUICK_START : OPTIMISING,
                id,
                "mqtt.url = tcp://127.0.0.1:" + port,
                "source = file",
                "source.file = p.hea",
                "adc.rate_hz = 250",
                "source.speed = " + speed);
    }

    /** Each fault must strike mid-stream, so the stream must have moved on since the last, and not have ended. */
    void awaitMore(String id) throws Exception {
        int before = messages(id).size();
        Await.until("more arrives", () -> messages(id).size() > before);
    }

    /** For a cardiocenter that is not on SQLite. */
    void readFrom(String url) {
        databaseUrl = url;
    }

    /** As an administrator. */
    Api api() {
        return api;
    }

    String centerOutput() throws IOException {
        return center.output();
    }

    long centerPid() {
        return center.pid();
    }

    /** A recorder's stored messages, recording by recording. */
    List<FeedMessage> messages(String id) throws Exception {
        List<FeedMessage> messages = new ArrayList<>();
        for (String hex : rows(
                "SELECT payload FROM feed_message JOIN recording ON id = recording_id WHERE recorder_id = ? ORDER BY id, sequence",
                id)) {
            messages.add(FeedDecoder.decode(HexFormat.of().parseHex(hex)));
        }
        return messages;
    }

    /** All that is stored of a recorder, less what differs by design: its recording's number and its wall clock. */
    List<String> contents(String id) throws Exception {
        List<String> contents = new ArrayList<>(rows("SELECT beats FROM recording WHERE recorder_id = ?", id));
        contents.addAll(rows(
                "SELECT kind || ' ' || start_ms || ' ' || episode.end_ms FROM episode JOIN recording ON recording.id = recording_id WHERE recorder_id = ? ORDER BY start_ms, kind",
                id));
        for (FeedMessage message : messages(id)) {
            contents.add(List.of(
                            message.sequence(),
                            message.startMillis(),
                            message.endMillis(),
                            message.beats(),
                            message.states(),
                            message.episodes(),
                            message.hrv(),
                            message.shape().map(Arrays::toString),
                            message.strip(),
                            message.last())
                    .toString());
        }
        return contents;
    }

    List<String> rows(String query, String id) throws SQLException {
        try (Connection database = DriverManager.getConnection(databaseUrl);
                var statement = database.prepareStatement(query)) {
            statement.setString(1, id);
            List<String> rows = new ArrayList<>();
            for (ResultSet row = statement.executeQuery(); row.next(); ) {
                rows.add(
                        row.getObject(1) instanceof byte[] bytes
                                ? HexFormat.of().formatHex(bytes)
                                : row.getString(1));
            }
            return rows;
        }
    }

    private Program keep(Program program) {
        started.add(program);
        return program;
    }

    @Override
    public void close() {
        started.forEach(Program::close);
    }
}
