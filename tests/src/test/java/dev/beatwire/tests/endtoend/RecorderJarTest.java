package dev.beatwire.tests.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.beatwire.hal.patient.Patient;
import dev.beatwire.tests.support.Await;
import dev.beatwire.tests.support.Needs;
import dev.beatwire.tests.support.Program;
import dev.beatwire.transport.mqtt.Broker;
import dev.beatwire.transport.mqtt.FeedSubscriber;
import dev.beatwire.transport.wire.FeedDecoder;
import dev.beatwire.transport.wire.FeedMessage;
import dev.beatwire.transport.wire.MalformedPayloadException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecorderJarTest {
    @TempDir
    Path folder;

    private final Map<Long, FeedMessage> received = Collections.synchronizedMap(new TreeMap<>());

    @Test
    void shouldSampleWhileMosquittoIsAwayAndDeliverEverythingLater() throws Exception {
        Path mosquitto = Needs.program("mosquitto");
        int port = Program.freePort();
        int beats = new Patient().seconds(400.2).write(360, folder.resolve("p.hea"));
        Files.writeString(
                folder.resolve("mosquitto.conf"),
                String.join(
                        "\n",
                        "listener " + port + " 127.0.0.1",
                        "allow_anonymous true",
                        "persistence true",
                        "user " + System.getProperty("user.name"),
                        ""));
        Files.writeString(
                folder.resolve("recorder.conf"),
                String.join(
                        "\n",
                        "recorder.id = bench-1",
                        "mqtt.url = tcp://127.0.0.1:" + port,
                        "source = file",
                        "source.file = p.hea",
                        "source.speed = 10000",
                        "adc.chip = mcp3008",
                        "adc.rate_hz = 250",
                        "feed.batch_s = 5"));
        try (Program broker = new Program(folder, mosquitto, "-c", "mosquitto.conf")) {
            FeedSubscriber.start(Broker.onLoopback(port), this::receive).close();
            broker.stop();
        }
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Path jar = Needs.ROOT.resolve("device/target/beatwire-recorder.jar");
        try (Program recorder = new Program(folder, java, "-jar", jar, "record", "--config", "recorder.conf")) {
            recorder.awaitOutput("trying again");
            try (Program broker = new Program(folder, mosquitto, "-c", "mosquitto.conf");
                    FeedSubscriber subscriber = FeedSubscriber.start(Broker.onLoopback(port), this::receive)) {
                assertThat(recorder.awaitExit()).as(recorder.output()).isZero();
                Await.until(
                        "the last message comes",
                        () -> List.copyOf(received.values()).stream().anyMatch(FeedMessage::last));
            }
        }
        assertThat(received.keySet())
                .containsExactlyElementsOf(
                        LongStream.range(0, received.size()).boxed().toList());
        assertThat(received.values().stream().flatMap(message -> message.beats().stream()))
                .hasSize(beats);
        FeedMessage.Hrv hrv = received.values().stream()
                .flatMap(message -> message.hrv().stream())
                .findFirst()
                .orElseThrow();
        assertThat(hrv.timeDomain().orElseThrow().meanNnMs()).isCloseTo(833, withinPercentage(1));
        FeedMessage.Spectrum spectrum = hrv.spectrum().orElseThrow();
        assertThat(spectrum.binsMs2().subList(12, 45).stream()
                        .mapToDouble(x -> x)
                        .sum())
                .isCloseTo(spectrum.lfMs2(), withinPercentage(6.25))
                .isCloseTo(570, withinPercentage(20));
    }

    private void receive(String recorderId, byte[] payload) {
        try {
            FeedMessage message = FeedDecoder.decode(payload);
            received.put(message.sequence(), message);
        } catch (MalformedPayloadException e) {
            throw new AssertionError(e);
        }
    }
}
