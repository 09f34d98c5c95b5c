package dev.beatwire.device.config;

import dev.beatwire.formats.recording.Recordings;
import dev.beatwire.formats.signal.Signal;
import dev.beatwire.hal.mcp3x08.Mcp3x08Bench;
import dev.beatwire.hal.mcp3x08.Mcp3x08Driver;
import dev.beatwire.hal.mcp3x08.Mcp3x08Wiring;
import dev.beatwire.hal.patient.Patient;
import dev.beatwire.hal.source.SampleClock;
import dev.beatwire.hal.source.SampleSource;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where a recorder's samples come from. */
public sealed interface SourceConfig {
    /** On the bench, a range of 8.25 mV either way: no heart clips, and a step of the MCP3208 is 4 uV. */
    int BENCH_GAIN = 200;

    double SLOWEST_SPEED = 0.1;
    double FASTEST_SPEED = 10_000;

    SampleSource open(Mcp3x08Wiring wiring, int rateHz) throws IOException;

    /** A chip on the board's SPI bus. */
    record Board(int bus, int chipSelect) implements SourceConfig {
        @Override
        public SampleSource open(Mcp3x08Wiring wiring, int rateHz) throws IOException {
            return Mcp3x08Driver.onBoard(bus, chipSelect, wiring, rateHz);
        }
    }

    /** A simulated patient on the emulated chip, whose first seconds pass at once. */
    record Simulated(long seed, double speed, int headStartSeconds) implements SourceConfig {
        @Override
        public SampleSource open(Mcp3x08Wiring wiring, int rateHz) {
            Signal ecg = new Patient().seed(seed).record(rateHz, beat -> {});
            return new Mcp3x08Bench(ecg, wiring, SampleClock.bench(rateHz, speed, headStartSeconds));
        }
    }

    /** A recording on the emulated chip. */
    record Replay(Path file, @Nullable String channel, double speed) implements SourceConfig {
        @Override
        public SampleSource open(Mcp3x08Wiring wiring, int rateHz) throws IOException {
            return new Mcp3x08Bench(Recordings.open(file, channel), wiring, SampleClock.bench(rateHz, speed, 0));
        }
    }
}
