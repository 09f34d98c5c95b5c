package dev.beatwire.device.config;

import dev.beatwire.dsp.pipeline.EcgPipeline;
import dev.beatwire.formats.signal.BadInputException;
import dev.beatwire.formats.text.ConfigFile;
import dev.beatwire.hal.mcp3x08.Mcp3x08;
import dev.beatwire.hal.mcp3x08.Mcp3x08Wiring;
import dev.beatwire.transport.mqtt.Broker;
import dev.beatwire.transport.mqtt.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Everything that a recorder needs to start. docs/recorder.md describes the keys. */
public record RecorderConfig(
        String id,
        Broker broker,
        SourceConfig source,
        Mcp3x08Wiring wiring,
        int rateHz,
        FeedSettings feed,
        Path data,
        long spoolBytes) {
    private static final int DEFAULT_RATE_HZ = 500;
    private static final int DEFAULT_REFERENCE_MILLIVOLTS = 3300;
    private static final int AD8232_BOARD_GAIN = 1100;
    /** Thirty days offline take under a fifth of this, strips included. */
    private static final int DEFAULT_SPOOL_MB = 512;

    private static final List<String> OWN_KEYS = List.of(
            "recorder.id",
            "data.dir",
            "spool.max_mb",
            "source",
            "source.file",
            "source.channel",
            "source.speed",
            "source.seed",
            "spi.bus",
            "spi.chip_select",
            "adc.chip",
            "adc.channel",
            "adc.rate_hz",
            "adc.reference_mv",
            "adc.gain");

    /** A recorder on the emulated MCP3208 with every default. */
    public static RecorderConfig onBench(String id, Broker broker, SourceConfig source, FeedSettings feed, Path data) {
        Mcp3x08Wiring wiring =
                new Mcp3x08Wiring(Mcp3x08.MCP3208, 0, DEFAULT_REFERENCE_MILLIVOLTS, SourceConfig.BENCH_GAIN);
        return new RecorderConfig(
                id, broker, source, wiring, DEFAULT_RATE_HZ, feed, data, (long) DEFAULT_SPOOL_MB << 20);
    }

    public static RecorderConfig read(Path path) throws IOException {
        ConfigFile file = new ConfigFile(
                path,
                Stream.of(OWN_KEYS, Broker.KEYS, FeedSettings.KEYS)
                        .flatMap(List::stream)
                        .toList());
        String id = file.required("recorder.id");
        if (!Topics.isRecorderId(id)) {
            throw file.mistake(
                    "recorder.id", "must be up to 64 letters, digits, - and _, starting with a letter or digit");
        }
        SourceConfig source = source(file);
        int usualGain = source instanceof SourceConfig.Board ? AD8232_BOARD_GAIN : SourceConfig.BENCH_GAIN;
        Mcp3x08Wiring wiring = new Mcp3x08Wiring(
                file.choice(
                        "adc.chip", Mcp3x08.MCP3208, Map.of("mcp3008", Mcp3x08.MCP3008, "mcp3208", Mcp3x08.MCP3208)),
                file.whole("adc.channel", 0, 0, 7),
                file.whole("adc.reference_mv", DEFAULT_REFERENCE_MILLIVOLTS, 250, 5500),
                file.whole("adc.gain", usualGain, 10, 10_000));
        return new RecorderConfig(
                id,
                Broker.of(file::exact, path, file::mistake),
                source,
                wiring,
                file.whole("adc.rate_hz", DEFAULT_RATE_HZ, EcgPipeline.LOWEST_RATE_HZ, EcgPipeline.HIGHEST_RATE_HZ),
                FeedSettings.read(file),
                file.optional("data.dir") == null ? path.resolveSibling(id + "-data") : file.path("data.dir"),
                (long) file.whole("spool.max_mb", DEFAULT_SPOOL_MB, 1, 100_000) << 20);
    }

    private static SourceConfig source(ConfigFile file) throws BadInputException {
        double speed = file.decimal("source.speed", 1, SourceConfig.SLOWEST_SPEED, SourceConfig.FASTEST_SPEED);
        // No default: a slip must never send a simulated heart under a patient's id.
        return switch (file.required("source").toLowerCase(Locale.ROOT)) {
            case "spi" ->
                new SourceConfig.Board(file.whole("spi.bus", 0, 0, 6), file.whole("spi.chip_select", 0, 0, 2));
            case "simulated" -> new SourceConfig.Simulated(file.whole("source.seed", 1, 0, 999_999_999), speed, 0);
            case "file" -> new SourceConfig.Replay(file.path("source.file"), file.exact("source.channel"), speed);
            default -> throw file.mistake("source", "must be one of file, simulated, spi");
        };
    }
}
