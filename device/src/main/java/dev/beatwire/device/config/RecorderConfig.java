package dev.beatwire.device.config;

import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.dsp.pipeline.EcgPipeline;
import dev.beatwire.formats.signal.BadInputException;
import dev.beatwire.hal.mcp3x08.Mcp3x08;
import dev.beatwire.hal.mcp3x08.Mcp3x08Wiring;
import dev.beatwire.transport.mqtt.Broker;
import dev.beatwire.transport.mqtt.Topics;
import dev.beatwire.transport.wire.FeedEncoder;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Everything that a recorder needs to start. docs/recorder.md describes the keys. */
public record RecorderConfig(
        String id,
        Broker broker,
        SourceConfig source,
        Mcp3x08Wiring wiring,
        int rateHz,
        Mains mains,
        int batchSeconds) {
    private static final int DEFAULT_RATE_HZ = 500;
    private static final int DEFAULT_REFERENCE_MILLIVOLTS = 3300;
    private static final int AD8232_BOARD_GAIN = 1100;
    private static final List<String> KEYS = List.of(
            "recorder.id",
            "mqtt.url",
            "mqtt.username",
            "mqtt.password",
            "mqtt.allow_plain_text",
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
            "adc.gain",
            "ecg.mains",
            "feed.batch_s");

    /** A recorder on the emulated MCP3208 with every default. */
    public static RecorderConfig onBench(String id, Broker broker, SourceConfig source, Mains mains) {
        Mcp3x08Wiring wiring =
                new Mcp3x08Wiring(Mcp3x08.MCP3208, 0, DEFAULT_REFERENCE_MILLIVOLTS, SourceConfig.BENCH_GAIN);
        return new RecorderConfig(id, broker, source, wiring, DEFAULT_RATE_HZ, mains, 1);
    }

    public static RecorderConfig read(Path path) throws IOException {
        ConfigFile file = new ConfigFile(path, KEYS);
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
                broker(file),
                source,
                wiring,
                file.whole("adc.rate_hz", DEFAULT_RATE_HZ, EcgPipeline.LOWEST_RATE_HZ, EcgPipeline.HIGHEST_RATE_HZ),
                file.choice("ecg.mains", Mains.BOTH, Map.of("50", Mains.HZ_50, "60", Mains.HZ_60, "both", Mains.BOTH)),
                file.whole("feed.batch_s", 1, 1, FeedEncoder.LONGEST_BATCH_SECONDS));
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

    private static Broker broker(ConfigFile file) throws BadInputException {
        Broker broker;
        try {
            broker = new Broker(
                    new URI(file.required("mqtt.url")), file.exact("mqtt.username"), file.exact("mqtt.password"));
        } catch (URISyntaxException | IllegalArgumentException e) {
            throw file.mistake("mqtt.url", "must look like tcp://host:1883 or ssl://host:8883");
        }
        if (broker.password() != null && broker.username() == null) {
            throw file.mistake("mqtt.password", "needs mqtt.username too");
        }
        boolean allowed = file.choice("mqtt.allow_plain_text", false, Map.of("true", true, "false", false));
        if (broker.isPlainTextOffLoopback() && !allowed) {
            throw file.mistake(
                    "mqtt.url", "would send the feed unencrypted: use ssl://, or set mqtt.allow_plain_text = true");
        }
        return broker;
    }
}
