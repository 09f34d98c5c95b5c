package dev.beatwire.device.recorder;

import dev.beatwire.device.config.RecorderConfig;
import dev.beatwire.hal.source.SampleSource;
import dev.beatwire.transport.mqtt.FeedPublisher;
import dev.beatwire.transport.mqtt.PayloadRing;
import java.io.IOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** A running recorder: one thread samples, another publishes, and a ring lies between them. */
public final class Recorder implements AutoCloseable {
    /** Some 20 hours of feed at a message a second. */
    private static final int RING_BYTES = 1 << 21;

    private static final Duration LAST_DELIVERY = Duration.ofSeconds(3);
    private static final int WATCH_MILLIS = 20;

    private final FeedPublisher publisher;
    private final Thread sampling;
    private volatile boolean stopping;
    private volatile @Nullable Exception failure;

    private Recorder(RecorderConfig config, SampleSource source) {
        PayloadRing ring = new PayloadRing(RING_BYTES);
        // Random, since a board may have no clock to tell its recordings apart by.
        Sampler sampler = new Sampler(source, config, new SecureRandom().nextInt(), ring);
        publisher = FeedPublisher.start(config.broker(), config.id(), ring);
        sampling = new Thread(() -> sample(sampler, source), "sampling");
    }

    /** Opens the source and starts sampling, whether or not the broker can be reached. */
    public static Recorder start(RecorderConfig config) throws IOException {
        Recorder recorder = new Recorder(config, config.source().open(config.wiring(), config.rateHz()));
        recorder.sampling.start();
        return recorder;
    }

    /** Records as the file says, until the source has ended and all is delivered, or the process is told to stop. */
    public static void run(Path configFile) throws IOException, InterruptedException {
        try (Recorder recorder = start(RecorderConfig.read(configFile))) {
            Runtime.getRuntime().addShutdownHook(new Thread(recorder::close));
            recorder.awaitEnd();
        }
    }

    private void sample(Sampler sampler, SampleSource source) {
        try (source) {
            sampler.run(() -> stopping);
            source.warnings().forEach(warning -> Logger.warn("{}", warning));
        } catch (IOException | RuntimeException e) {
            failure = e;
        }
    }

    /** Waits until the source has ended and the broker has every message. */
    public void awaitEnd() throws IOException, InterruptedException {
        sampling.join();
        Exception cause = failure;
        if (cause != null) {
            throw new IOException("sampling failed: " + cause, cause);
        }
        while (!publisher.isDrained() && !stopping) {
            Thread.sleep(WATCH_MILLIS);
        }
    }

    /** Ends the recording, and gives its last messages a few seconds to leave. */
    @Override
    public synchronized void close() {
        if (stopping) {
            return;
        }
        stopping = true;
        try {
            sampling.join();
            long deadline = System.nanoTime() + LAST_DELIVERY.toNanos();
            while (!publisher.isDrained() && System.nanoTime() - deadline < 0) {
                Thread.sleep(WATCH_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (!publisher.isDrained()) {
            Logger.warn("stopped with messages that the broker never got");
        }
        publisher.close();
    }
}
