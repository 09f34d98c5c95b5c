package dev.beatwire.formats.signal;

/** A signal held in memory. */
public final class ArraySignal implements Signal {
    private final double rateHz;
    private final int[] samples;
    private int position;

    public ArraySignal(double rateHz, int... samples) {
        this.rateHz = rateHz;
        this.samples = samples;
    }

    @Override
    public double rateHz() {
        return rateHz;
    }

    @Override
    public int read(int[] microvolts, int offset, int length) {
        int count = Math.min(length, samples.length - position);
        System.arraycopy(samples, position, microvolts, offset, count);
        position += count;
        return count;
    }
}
