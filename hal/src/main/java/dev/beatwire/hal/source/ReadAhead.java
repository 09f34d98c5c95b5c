package dev.beatwire.hal.source;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Reads a source on a thread of its own. A chip that leaves the timing to the host loses a sample whenever its reader
 * is busy for 2 ms, and analysing or encoding takes longer than that now and then.
 */
public final class ReadAhead implements SampleSource {
    /** Over 2 s; a reader that falls further behind than that loses samples, which the source reports. */
    private static final int BLOCKS = 64;

    private static final int BLOCKS_PER_SECOND = 25;
    private static final long WAIT_NANOS = 10_000_000;

    private final SampleSource source;
    private final SampleBlock[] ring = new SampleBlock[BLOCKS];
    private final AtomicLong filled = new AtomicLong();
    private final AtomicLong taken = new AtomicLong();
    private final Thread thread = new Thread(this::fill, "adc");
    private int copied;
    private volatile boolean closed;
    private volatile @Nullable Exception failure;

    public ReadAhead(SampleSource source) {
        this.source = source;
        Arrays.setAll(ring, i -> new SampleBlock(source.rateHz() / BLOCKS_PER_SECOND));
    }

    @Override
    public int rateHz() {
        return source.rateHz();
    }

    @Override
    public boolean read(SampleBlock block) throws IOException {
        if (thread.getState() == Thread.State.NEW) {
            thread.start();
        }
        while (thread.isAlive() && taken.get() == filled.get()) {
            LockSupport.parkNanos(WAIT_NANOS);
        }
        if (taken.get() == filled.get()) {
            if (failure != null) {
                throw new IOException("the ADC cannot be read: " + failure, failure);
            }
            return false;
        }
        SampleBlock next = ring[(int) (taken.get() % BLOCKS)];
        block.clear();
        while (copied < next.measured() && !block.isComplete()) {
            block.add(next.microvolts()[copied++]);
        }
        if (copied == next.measured()) {
            block.addLost(next.lost());
            copied = 0;
            taken.incrementAndGet();
        }
        return true;
    }

    private void fill() {
        try {
            while (!closed) {
                if (filled.get() - taken.get() == BLOCKS) {
                    LockSupport.parkNanos(WAIT_NANOS);
                } else if (source.read(ring[(int) (filled.get() % BLOCKS)])) {
                    filled.incrementAndGet();
                } else {
                    return;
                }
            }
        } catch (IOException | RuntimeException e) {
            failure = e;
        }
    }

    @Override
    public void close() throws IOException {
        closed = true;
        try (source) {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
