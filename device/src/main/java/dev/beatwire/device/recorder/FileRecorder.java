package dev.beatwire.device.recorder;

import dev.beatwire.device.config.FeedSettings;
import dev.beatwire.dsp.pipeline.EcgPipeline;
import dev.beatwire.formats.signal.Resampler;
import dev.beatwire.formats.signal.Signal;
import dev.beatwire.hal.source.SignalSource;
import dev.beatwire.transport.wire.PayloadSink;
import java.io.IOException;
import java.io.UncheckedIOException;

/** The recorder's own analysis and encoding, from a signal to the payloads that it would publish. */
public final class FileRecorder {
    private FileRecorder() {}

    public static void encode(Signal recorded, FeedSettings settings, PayloadSink sink) throws IOException {
        Signal signal = Resampler.within(EcgPipeline.LOWEST_RATE_HZ, EcgPipeline.HIGHEST_RATE_HZ, recorded);
        try {
            new Sampler(new SignalSource(signal), recorded.rateHz(), settings, 0, null, sink).run(() -> false);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }
}
