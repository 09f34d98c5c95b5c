package dev.beatwire.device.recorder;

import dev.beatwire.device.config.FeedSettings;
import dev.beatwire.dsp.beat.Beat;
import dev.beatwire.dsp.hrv.HrvWindow;
import dev.beatwire.dsp.pipeline.EcgListener;
import dev.beatwire.dsp.pipeline.EcgPipeline;
import dev.beatwire.dsp.quality.SignalState;
import dev.beatwire.dsp.rhythm.EpisodeKind;
import dev.beatwire.hal.source.SampleBlock;
import dev.beatwire.hal.source.SampleSource;
import dev.beatwire.transport.mqtt.Command;
import dev.beatwire.transport.shape.ShapeEncoder;
import dev.beatwire.transport.wire.FeedEncoder;
import dev.beatwire.transport.wire.FeedLevel;
import dev.beatwire.transport.wire.PayloadSink;
import dev.beatwire.transport.wire.ShapeSource;
import java.io.IOException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** The sampling thread's whole job: read, analyse, encode. It waits for neither the network nor a lock. */
final class Sampler {
    private static final int BLOCKS_PER_SECOND = 25;
    private static final int MOST_WAITING_COMMANDS = 64;

    private final SampleSource source;
    private final FeedSettings settings;
    private final int recording;
    private final SampleBlock block;
    private final RawHistory raw;
    private final ShapeEncoder shape;
    private final FeedEncoder encoder;
    private final StripSender strips;
    private final EcgPipeline pipeline;
    private final Queue<Command> commands = new ConcurrentLinkedQueue<>();
    private FeedLevel level;
    private long liveUntilNanos = System.nanoTime();

    /** Without a wall clock, the feed says nothing of UTC. */
    Sampler(
            SampleSource source,
            double sourceRateHz,
            FeedSettings settings,
            int recording,
            @Nullable LongSupplier wallClock,
            PayloadSink sink) {
        this.source = source;
        this.settings = settings;
        this.recording = recording;
        int rateHz = source.rateHz();
        level = settings.level();
        block = new SampleBlock(rateHz / BLOCKS_PER_SECOND);
        raw = new RawHistory(rateHz);
        shape = new ShapeEncoder(rateHz, settings.mains(), settings.boundPercent(), settings.capBitsPerSecond());
        LongSupplier utcOfFirstSample =
                () -> wallClock == null ? 0 : wallClock.getAsLong() - raw.count() * 1000 / rateHz;
        encoder = new FeedEncoder(recording, sourceRateHz, utcOfFirstSample, new Shapes(), sink);
        strips = new StripSender(rateHz, raw, encoder);
        pipeline = new EcgPipeline(rateHz, settings.mains(), settings.limits(), new Findings());
    }

    /** Any thread may call this. */
    void submit(Command command) {
        if (commands.size() < MOST_WAITING_COMMANDS) {
            commands.add(command);
        } else {
            Logger.warn("too many commands are waiting; ignored: {}", command.text());
        }
    }

    /** Runs until the source ends or {@code stop} says so, and closes the recording either way. */
    void run(BooleanSupplier stop) throws IOException {
        try {
            while (!stop.getAsBoolean() && source.read(block)) {
                obey();
                raw.add(block);
                shape.accept(block.microvolts(), 0, block.measured());
                pipeline.accept(block.microvolts(), 0, block.measured());
                for (long lost = block.lost(); lost > 0; lost -= source.rateHz()) {
                    shape.skip(Math.min(lost, source.rateHz()));
                    pipeline.gap(Math.min(lost, source.rateHz()));
                }
                strips.step(false);
            }
        } finally {
            pipeline.finish();
            boolean more = true;
            while (more) {
                more = strips.step(true);
            }
            encoder.finish();
        }
    }

    /** Once the source has ended, the stored samples can still be asked for. Returns whether there may be more to do. */
    boolean answer() {
        obey();
        return strips.step(true) || !commands.isEmpty();
    }

    private void obey() {
        Command command = commands.peek();
        if (command != null && (!(command instanceof Command.Strip) || strips.takesARequest())) {
            commands.remove();
            if (command instanceof Command.Level change) {
                level = change.level();
            } else if (command instanceof Command.Live live) {
                liveUntilNanos = System.nanoTime() + live.seconds() * 1_000_000_000L;
            } else if (command instanceof Command.Strip strip) {
                strips.onRequest(strip.fromMillis(), strip.toMillis(), strip.recording() == recording);
            } else {
                strips.onButton();
            }
        }
        encoder.configure(level, System.nanoTime() - liveUntilNanos < 0 ? 1 : settings.batchSeconds());
    }

    private final class Shapes implements ShapeSource {
        @Override
        public int encode(long startMillis, long endMillis, boolean last, byte[] out) {
            return shape.encode(startMillis, endMillis, last, out);
        }

        @Override
        public void discard(long endMillis) {
            shape.discard(endMillis);
        }
    }

    /** Passes what the pipeline finds to each part that needs it. */
    private final class Findings implements EcgListener {
        @Override
        public void onBeat(Beat beat) {
            shape.onBeat(beat);
            encoder.onBeat(beat);
        }

        @Override
        public void onSignalState(long startMicros, SignalState state) {
            encoder.onSignalState(startMicros, state);
        }

        @Override
        public void onEpisodeStart(EpisodeKind kind, long startMicros) {
            encoder.onEpisodeStart(kind, startMicros);
            if (settings.strips()) {
                strips.onEpisode(kind, startMicros);
            }
        }

        @Override
        public void onEpisodeEnd(EpisodeKind kind, long startMicros, long endMicros) {
            encoder.onEpisodeEnd(kind, startMicros, endMicros);
        }

        @Override
        public void onHrvWindow(HrvWindow window) {
            encoder.onHrvWindow(window);
        }

        @Override
        public void onSettled(long timeMicros) {
            encoder.onSettled(timeMicros);
        }
    }
}
