package dev.beatwire.device.recorder;

import dev.beatwire.device.config.RecorderConfig;
import dev.beatwire.hal.source.SampleSource;
import dev.beatwire.transport.mqtt.FeedPublisher;
import dev.beatwire.transport.spool.PayloadRing;
import dev.beatwire.transport.spool.Spool;
import java.io.IOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** A running recorder. One thread samples into a ring, a second moves that to the spool, and a third publishes. */
public final class Recorder implements AutoCloseable {
    /** Over a day of feed, should the disk fail. */
    private static final int RING_BYTES = 1 << 21;

    private static final Duration LAST_DELIVERY = Duration.ofSeconds(3);
    private static final int WATCH_MILLIS = 50;

    private final PayloadRing ring = new PayloadRing(RING_BYTES);
    private final Spool spool;
    private final FeedPublisher publisher;
    private final Thread sampling;
    private final Thread spooling = new Thread(this::keepSpooling, "spooling");
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile boolean stopping;
    private volatile @Nullable Exception failure;

    private Recorder(RecorderConfig config, SampleSource source) throws IOException {
        spool = new Spool(config.data().resolve("spool"), config.spoolBytes());
        // Random, since a board may have no clock to tell its recordings apart by.
        int recording = spool.nextRecording(ring, new SecureRandom().nextInt());
        Sampler sampler =
                new Sampler(source, source.rateHz(), config.feed(), recording, System::currentTimeMillis, ring);
        sampling = new Thread(() -> sample(sampler, source), "sampling");
        publisher = FeedPublisher.start(config.broker(), config.id(), spool, ring::dropped, sampler::submit);
    }

    /** Opens the source and starts sampling, whether or not the broker can be reached. */
    public static Recorder start(RecorderConfig config) throws IOException {
        Recorder recorder = new Recorder(config, config.source().open(config.wiring(), config.rateHz()));
        recorder.sampling.start();
        recorder.spooling.start();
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
            ended.countDown();
            while (!stopping) {
                LockSupport.parkNanos(sampler.answer() ? 0 : WATCH_MILLIS * 1_000_000L);
            }
        } catch (IOException | RuntimeException e) {
            failure = e;
        } finally {
            ended.countDown();
        }
    }

    private void keepSpooling() {
        boolean failing = false;
        for (boolean last = false; !last; ) {
            last = !sampling.isAlive() && (stopping || !failing);
            try {
                spool.takeFrom(ring);
                failing = false;
            } catch (IOException e) {
                if (!failing) {
                    Logger.warn("cannot write to the spool, so messages wait in memory: {}", e.toString());
                }
                failing = true;
            }
            LockSupport.parkNanos(WATCH_MILLIS * 1_000_000L);
        }
    }

    /** Waits until the source has ended and the cardiocenter has every message. */
    public void awaitEnd() throws IOException, InterruptedException {
        ended.await();
        Exception cause = failure;
        if (cause != null) {
            throw new IOException("sampling failed: " + cause, cause);
        }
        Logger.info("the recording has ended");
        while (!(ring.isEmpty() && spool.isEmpty()) && !stopping) {
            Thread.sleep(WATCH_MILLIS);
        }
    }

    /** Ends the recording, and gives its last messages a few seconds to leave. The rest wait in the spool. */
    @Override
    public synchronized void close() {
        if (stopping) {
            return;
        }
        stopping = true;
        try (spool;
                publisher) {
            spooling.join();
            long deadline = System.nanoTime() + LAST_DELIVERY.toNanos();
            while (!spool.isEmpty() && System.nanoTime() - deadline < 0) {
                Thread.sleep(WATCH_MILLIS);
            }
            if (!spool.isEmpty()) {
                Logger.info("{} bytes wait in the spool for the next start", spool.bytes());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException e) {
            Logger.warn("the spool did not close cleanly: {}", e.toString());
        }
    }
}
