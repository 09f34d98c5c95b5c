package dev.beatwire.cli.command;

import dev.beatwire.device.recorder.Recorder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "record",
        description = "Run the recorder: read an ADC, real or emulated, and publish its feed.",
        footer = {
            "  beatwire record --config recorder.conf",
            "where recorder.conf holds at least",
            "  recorder.id = bench-1",
            "  mqtt.url = tcp://127.0.0.1:1883",
            "  source = simulated"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class RecordCommand implements Callable<Integer> {
    @Option(names = "--config", required = true, paramLabel = "FILE", description = "See docs/recorder.md.")
    Path config;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Recorder.run(config);
        return 0;
    }
}
