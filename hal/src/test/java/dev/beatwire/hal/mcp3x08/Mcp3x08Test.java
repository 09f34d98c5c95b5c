package dev.beatwire.hal.mcp3x08;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.pi4j.io.spi.SpiMode;
import dev.beatwire.hal.source.SampleBlock;
import dev.beatwire.hal.source.SampleClock;
import dev.beatwire.hal.spi.SpiPort;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Mcp3x08Test {
    /** The first two are the data sheets' frames; the others put the start bit first, or fourth as Linux does. */
    @ParameterizedTest
    @CsvSource({
        "MCP3008, 01d00000, fffa9ab2",
        "MCP3208, 07400000, ffea692c",
        "MCP3008, e8000000, fd4d5940",
        "MCP3208, 1d000000, ffa9a4b2"
    })
    void shouldAnswerWithNullBitResultAndReversedResult(Mcp3x08 chip, String sent, String received) {
        Mcp3x08Emulator emulator = new Mcp3x08Emulator(chip, 4.096);
        emulator.setInput(5, 2.6655);
        try (SpiPort port = SpiPort.emulated(emulator, SpiMode.MODE_0, 1_000_000)) {
            byte[] frame = HexFormat.of().parseHex(sent);
            port.spi().transfer(frame);
            assertThat(HexFormat.of().formatHex(frame)).isEqualTo(received);
        }
    }

    @Test
    void shouldRefuseWhatTheDataSheetForbids() {
        Mcp3x08Emulator emulator = new Mcp3x08Emulator(Mcp3x08.MCP3208, 3.3);
        assertThatThrownBy(() -> emulator.select(SpiMode.MODE_1, 1_000_000)).hasMessageContaining("mode 0 or 3");
        assertThatThrownBy(() -> emulator.select(SpiMode.MODE_0, 2_000_000)).hasMessageContaining("clock");
    }

    @ParameterizedTest
    @CsvSource({"MCP3008, 2", "MCP3208, 1"})
    void shouldScaleEveryChannelToMicrovoltsAndClipAtTheRails(Mcp3x08 chip, int tolerance) {
        for (int channel = 0; channel < 8; channel++) {
            Mcp3x08Emulator emulator = new Mcp3x08Emulator(chip, 3.3);
            try (Mcp3x08Driver driver = driver(emulator, chip, channel, SampleClock.bench(500, 1, 3600))) {
                SampleBlock block = new SampleBlock(1);
                for (int microvolts = -1600; microvolts <= 1600; microvolts += 37) {
                    emulator.setInput(channel, 1.65 + microvolts * 1100e-6);
                    driver.read(block);
                    assertThat(block.microvolts()[0])
                            .isCloseTo(Math.max(-1500, Math.min(1500, microvolts)), within(tolerance));
                }
            }
        }
    }

    @Test
    void shouldReportASilentChipAsLostSamples() {
        Mcp3x08Emulator emulator = new Mcp3x08Emulator(Mcp3x08.MCP3008, 3.3);
        emulator.setConnected(false);
        try (Mcp3x08Driver driver = driver(emulator, Mcp3x08.MCP3008, 0, SampleClock.bench(500, 1, 3600))) {
            SampleBlock block = new SampleBlock(10);
            driver.read(block);
            assertThat(block.measured()).isZero();
            assertThat(block.lost()).isEqualTo(1);
        }
    }

    @Test
    void shouldCountTheTicksThatALateHostMissed() throws InterruptedException {
        Mcp3x08Emulator emulator = new Mcp3x08Emulator(Mcp3x08.MCP3008, 3.3);
        try (Mcp3x08Driver driver = driver(emulator, Mcp3x08.MCP3008, 0, SampleClock.realTime(500))) {
            SampleBlock block = new SampleBlock(1);
            driver.read(block);
            long accounted = block.measured() + block.lost();
            Thread.sleep(100);
            driver.read(block);
            assertThat(block.measured()).isZero();
            assertThat(accounted + block.lost()).isGreaterThanOrEqualTo(50);
        }
    }

    private static Mcp3x08Driver driver(Mcp3x08Emulator emulator, Mcp3x08 chip, int channel, SampleClock clock) {
        SpiPort port = SpiPort.emulated(emulator, Mcp3x08Driver.MODE, Mcp3x08Driver.CLOCK_HZ);
        return new Mcp3x08Driver(port, new Mcp3x08Wiring(chip, channel, 3300, 1100), clock);
    }
}
