package dev.beatwire.dsp.pipeline;

import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.dsp.quality.SignalState;
import dev.beatwire.dsp.rhythm.Limits;
import org.jspecify.annotations.Nullable;

/**
 * The whole analysis of one ECG lead. One thread feeds it. After construction it allocates nothing and uses integers
 * only, its results do not depend on how the samples are cut into blocks, and it reports each beat within 2 s.
 */
public final class EcgPipeline {
    public static final int LOWEST_RATE_HZ = 250;
    public static final int HIGHEST_RATE_HZ = 500;

    static final long MICROS_PER_SECOND = 1_000_000;

    private static final int LATENCY_SECONDS = 2;

    private final int rateHz;
    private final Summariser summariser;
    private final BeatReader reader;
    private long samples;
    private boolean reading;
    private @Nullable SignalState absence;

    public EcgPipeline(int rateHz, Mains mains, EcgListener listener) {
        this(rateHz, mains, Limits.DEFAULT, listener);
    }

    public EcgPipeline(int rateHz, Mains mains, Limits limits, EcgListener listener) {
        if (rateHz < LOWEST_RATE_HZ || rateHz > HIGHEST_RATE_HZ) {
            throw new IllegalArgumentException("the rate must be 250 to 500 Hz, not " + rateHz);
        }
        this.rateHz = rateHz;
        summariser = new Summariser(limits, listener);
        reader = new BeatReader(rateHz, mains, summariser);
    }

    /** Takes the next samples. Any int is safe: values saturate at 524 mV. */
    public void accept(int[] microvolts, int offset, int length) {
        if (length > 0 && !reading) {
            reading = true;
            absence = null;
            reader.begin(micros(samples, rateHz), microvolts[offset]);
        }
        for (int from = offset; from < offset + length; ) {
            int run = runWithinSecond((long) offset + length - from);
            reader.read(microvolts, from, from + run);
            from += run;
            advance(run);
        }
    }

    /** Lets time pass for samples that were lost. No RR interval spans them. */
    public void gap(long count) {
        skip(count, SignalState.GAP);
    }

    /** Lets time pass for samples taken with an electrode off. No RR interval spans them. */
    public void leadOff(long count) {
        skip(count, SignalState.LEAD_OFF);
    }

    /** Reports what was waiting for more signal. Call it once, after the last sample. */
    public void finish() {
        stopReading();
        summariser.finish(micros(samples, rateHz));
    }

    /** Whole seconds are split off first, so that nothing overflows in 290,000 years. */
    static long micros(long count, int perSecond) {
        return count / perSecond * MICROS_PER_SECOND + count % perSecond * MICROS_PER_SECOND / perSecond;
    }

    private void skip(long count, SignalState cause) {
        if (count > 0 && absence != cause) {
            stopReading();
            absence = cause;
            summariser.enter(micros(samples, rateHz), cause);
        }
        for (long left = count; left > 0; ) {
            int run = runWithinSecond(left);
            left -= run;
            advance(run);
        }
    }

    private void stopReading() {
        if (reading) {
            reader.end();
        }
        reading = false;
    }

    private int runWithinSecond(long wanted) {
        return (int) Math.min(wanted, rateHz - samples % rateHz);
    }

    private void advance(int run) {
        samples += run;
        if (samples % rateHz == 0 && samples / rateHz > LATENCY_SECONDS) {
            summariser.settle((samples / rateHz - LATENCY_SECONDS) * MICROS_PER_SECOND);
        }
    }
}
