package dev.beatwire.device.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beatwire.formats.signal.BadInputException;
import dev.beatwire.hal.mcp3x08.Mcp3x08;
import dev.beatwire.hal.mcp3x08.Mcp3x08Wiring;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecorderConfigTest {
    private static final String LEAST = "recorder.id = a\nmqtt.url = tcp://localhost:1883\nsource = spi\n";

    @TempDir
    Path folder;

    @Test
    void shouldDefaultToTheUsualBoard() throws IOException {
        RecorderConfig config = read(LEAST);
        assertThat(config.source()).isEqualTo(new SourceConfig.Board(0, 0));
        assertThat(config.wiring()).isEqualTo(new Mcp3x08Wiring(Mcp3x08.MCP3208, 0, 3300, 1100));
    }

    @Test
    void shouldReadAFileThatNotepadSavedAndFindItsRecordingBesideIt() throws IOException {
        String text =
                "\uFEFF# bench\r\n" + LEAST.replace("spi", "File # replay\r\nsource.file = \"ecg #2.hea\" # mine");
        Path file = Files.writeString(folder.resolve("recorder.conf"), text, StandardCharsets.UTF_16LE);
        assertThat(RecorderConfig.read(file).source())
                .isEqualTo(new SourceConfig.Replay(folder.resolve("ecg #2.hea"), null, 1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            adc.rate_hz = 1000 | line 4: adc.rate_hz must be a whole number from 250 to 500, not '1000'
            adc.chip = ads     | line 4: adc.chip must be one of mcp3008, mcp3208
            adc.gian = 100     | line 4: unknown key 'adc.gian'
            source = file      | line 4: source is already set on line 3
            hello              | line 4: expected key = value
            mqtt.password = x  | line 4: mqtt.password needs mqtt.username
            """)
    void shouldNameTheLineOfAMistake(String line, String message) {
        assertThatThrownBy(() -> read(LEAST + line))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void shouldSendPlainTextOverANetworkOnlyWhenToldTo() throws IOException {
        String remote = LEAST.replace("localhost", "broker.example");
        assertThatThrownBy(() -> read(remote)).hasMessageContaining("line 2: mqtt.url would send the feed unencrypted");
        assertThat(read(remote + "mqtt.allow_plain_text = true").broker().url()).hasHost("broker.example");
    }

    @Test
    void shouldRefuseAnIdThatWouldChangeTheTopic() {
        assertThatThrownBy(() -> read(LEAST.replace("= a", "= a/#"))).hasMessageContaining("line 1: recorder.id");
    }

    private RecorderConfig read(String text) throws IOException {
        return RecorderConfig.read(Files.writeString(folder.resolve("recorder.conf"), text));
    }
}
