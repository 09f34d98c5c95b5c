package dev.beatwire.device.recorder;

import dev.beatwire.device.config.RecorderConfig;
import dev.beatwire.dsp.pipeline.EcgPipeline;
import dev.beatwire.hal.source.SampleBlock;
import dev.beatwire.hal.source.SampleSource;
import dev.beatwire.transport.wire.FeedEncoder;
import dev.beatwire.transport.wire.PayloadSink;
import java.io.IOException;
import java.util.function.BooleanSupplier;

/** The sampling thread's whole job: read, analyse, encode. It touches neither the network nor a lock. */
final class Sampler {
    private static final int BLOCKS_PER_SECOND = 25;

    private final SampleSource source;
    private final SampleBlock block;
    private final FeedEncoder encoder;
    private final EcgPipeline pipeline;
    private long ticks;

    Sampler(SampleSource source, RecorderConfig config, int recording, PayloadSink sink) {
        this.source = source;
        block = new SampleBlock(source.rateHz() / BLOCKS_PER_SECOND);
        encoder = new FeedEncoder(recording, config.batchSeconds(), this::utcOfFirstSample, sink);
        pipeline = new EcgPipeline(source.rateHz(), config.mains(), encoder);
    }

    /** Runs until the source ends or {@code stop} says so, and closes the recording either way. */
    void run(BooleanSupplier stop) throws IOException {
        try {
            while (!stop.getAsBoolean() && source.read(block)) {
                ticks += block.measured() + block.lost();
                pipeline.accept(block.microvolts(), 0, block.measured());
                pipeline.gap(block.lost());
            }
        } finally {
            pipeline.finish();
            encoder.finish();
        }
    }

    private long utcOfFirstSample() {
        return System.currentTimeMillis() - ticks * 1000 / source.rateHz();
    }
}
