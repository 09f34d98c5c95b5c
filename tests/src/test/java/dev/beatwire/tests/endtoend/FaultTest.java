package dev.beatwire.tests.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.beatwire.hal.patient.Heartbeat;
import dev.beatwire.hal.patient.Interference;
import dev.beatwire.hal.patient.Patient;
import dev.beatwire.hal.patient.Rhythm;
import dev.beatwire.hal.patient.SinusRhythm;
import dev.beatwire.tests.support.Await;
import dev.beatwire.tests.support.Program;
import dev.beatwire.tests.support.Proxy;
import dev.beatwire.transport.wire.FeedDecoder;
import dev.beatwire.transport.wire.FeedMessage;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Nothing lost and nothing twice, with real processes. */
class FaultTest {
    private static final int SECONDS = 1200;

    /** The undisturbed day is the same through either broker, and slow to make. */
    private static List<String> calmDay;

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void shouldEndAsAnUndisturbedRunDoesWhateverBreaks(Ward.BrokerKind broker) throws Exception {
        Rhythm sinus = SinusRhythm.resting(72, 0.1);
        Rhythm withPauses = (previous, random) -> random.nextInt(300) == 0
                ? previous.followedBy(3, Heartbeat.Origin.SINUS)
                : sinus.after(previous, random);
        int beats = new Patient().rhythm(withPauses).seconds(SECONDS).write(250, folder.resolve("p.hea"));
        try (Ward ward = new Ward(folder, broker);
                Proxy proxy = new Proxy(ward.mqttPort)) {
            Program troubled = ward.replay("troubled", proxy.port(), 40);
            troubled.awaitOutput("trying again");
            ward.start();

            ward.awaitMore("troubled");
            ward.killCenter();
            ward.start();
            ward.awaitMore("troubled");
            ward.killBroker();
            ward.start();
            ward.awaitMore("troubled");
            proxy.cut();
            ward.awaitMore("troubled");
            proxy.hang();
            assertThat(troubled.awaitExit()).as(troubled.output()).isZero();

            assertThat(ward.replay("calm", ward.mqttPort, Ward.FLAT_OUT).awaitExit())
                    .isZero();
            assertThat(ward.contents("troubled")).isEqualTo(ward.contents("calm"));
            assertThat(Integer.parseInt(ward.contents("calm").get(0))).isCloseTo(beats, within(1));
            assertThat(ward.messages("calm"))
                    .anyMatch(message -> message.strip().isPresent());
        }
    }

    @ParameterizedTest
    @EnumSource
    void shouldDeliverADayOfflineWithItsUrgentNewsFirst(Ward.BrokerKind broker) throws Exception {
        Rhythm lateStop = (previous, random) ->
                previous.followedBy((int) previous.timeSeconds() == 86_000 ? 5 : 1, Heartbeat.Origin.SINUS);
        new Patient()
                .rhythm(lateStop)
                .interference(new Interference(0, 0, 50, 10))
                .seconds(86_400)
                .write(250, folder.resolve("p.hea"));
        try (Ward ward = new Ward(folder, broker)) {
            Program away = ward.replay("away", ward.mqttPort, Ward.FLAT_OUT);
            away.awaitOutput("the recording has ended");
            ward.start();
            assertThat(away.awaitExit()).isZero();
            assertThat(ward.rows(
                            "SELECT kind FROM feed_message JOIN recording ON id = recording_id WHERE recorder_id = ? ORDER BY feed_message.rowid LIMIT 1",
                            "away"))
                    .containsExactly("urgent");
            if (calmDay == null) {
                assertThat(ward.replay("calm", ward.mqttPort, Ward.FLAT_OUT).awaitExit())
                        .isZero();
                calmDay = ward.contents("calm");
            }
            assertThat(ward.contents("away")).hasSizeGreaterThan(2880).isEqualTo(calmDay);
        }
    }

    @ParameterizedTest
    @EnumSource
    void shouldDeliverWhatAKilledRecorderSpooledAndMarkTheHole(Ward.BrokerKind broker) throws Exception {
        try (Ward ward = new Ward(folder, broker)) {
            String[] settings = {
                "mqtt.url = tcp://127.0.0.1:" + ward.mqttPort, "source = simulated", "source.speed = 300"
            };
            Path segment = folder.resolve("cut-data/spool/feed/000000000000.spool");
            try (Program recorder = ward.recorder("cut", settings)) {
                Await.until("it has spooled", () -> Files.exists(segment) && Files.size(segment) > 1500);
            }
            try (FileChannel file = FileChannel.open(segment, StandardOpenOption.WRITE)) {
                file.truncate(file.size() - 2);
            }
            ByteBuffer records = ByteBuffer.wrap(Files.readAllBytes(segment));
            int whole = -1;
            for (int at = 0; at < records.limit(); at += 7 + records.getChar(at + 1)) {
                whole++;
            }
            ward.start();
            ward.recorder("cut", settings);
            Await.until(
                    "the next recording comes",
                    () -> ward.rows("SELECT id FROM recording WHERE recorder_id = ?", "cut")
                                    .size()
                            == 2);

            int first = FeedDecoder.decode(Arrays.copyOfRange(records.array(), 3, 3 + records.getChar(1)))
                    .recording();
            List<FeedMessage> feed = ward.messages("cut").stream()
                    .filter(message -> message.recording() == first && message.isOfTheFeed())
                    .toList();
            assertThat(feed)
                    .map(FeedMessage::startMillis)
                    .isEqualTo(LongStream.rangeClosed(0, whole)
                            .mapToObj(i -> i * 30_000)
                            .toList());
            assertThat(feed.get(whole).last()).isTrue();
            assertThat(feed.get(whole).states())
                    .map(FeedMessage.StateRun::label)
                    .containsExactly("gap");
            assertThat(ward.contents("cut"))
                    .anyMatch(row ->
                            row.startsWith("gap " + feed.get(feed.size() - 1).startMillis() + " "));
        }
    }
}
