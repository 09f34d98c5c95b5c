package dev.beatwire.device.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beatwire.device.config.FeedSettings;
import dev.beatwire.hal.patient.Heartbeat;
import dev.beatwire.hal.patient.Patient;
import dev.beatwire.hal.patient.Rhythm;
import dev.beatwire.transport.wire.FeedFile;
import dev.beatwire.transport.wire.FeedMessage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;

class FileRecorderTest {
    @Test
    void shouldSendEpisodesTheirOwnSamplesWithinTheAllowance() throws IOException {
        int[] beat = {0};
        Rhythm pausing =
                (previous, random) -> previous.followedBy(++beat[0] % 20 == 0 ? 3 : 0.85, Heartbeat.Origin.SINUS);
        Patient patient = new Patient().rhythm(pausing).seconds(600);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        FileRecorder.encode(patient.record(250, truth -> {}), FeedSettings.DEFAULT, FeedFile.writingTo(file));
        List<FeedMessage> messages = FeedFile.read(file.toByteArray(), Assertions::fail);

        beat[0] = 0;
        int[] real = new int[600 * 250];
        patient.record(250, truth -> {}).read(real, 0, real.length);
        assertThat(messages)
                .filteredOn(message -> !message.isOfTheFeed() && message.strip().isEmpty())
                .hasSize(31);
        // Three at once, and then one in two minutes.
        assertThat(messages.stream().flatMap(message -> message.strip().stream()))
                .hasSize(3 + 4)
                .allSatisfy(strip -> {
                    int first = (int) strip.firstSample();
                    assertThat(strip.microvolts())
                            .isEqualTo(Arrays.stream(real, first, first + 2500)
                                    .boxed()
                                    .toList());
                });
    }
}
