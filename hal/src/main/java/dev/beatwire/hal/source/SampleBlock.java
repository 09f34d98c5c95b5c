package dev.beatwire.hal.source;

/** A reusable run of measured samples, followed by a run of lost ones. Either run may be empty. */
public final class SampleBlock {
    private final int[] microvolts;
    private int measured;
    private long lost;

    public SampleBlock(int capacity) {
        microvolts = new int[capacity];
    }

    /** Only the first {@link #measured()} count. */
    public int[] microvolts() {
        return microvolts;
    }

    public int measured() {
        return measured;
    }

    public long lost() {
        return lost;
    }

    public void clear() {
        measured = 0;
        lost = 0;
    }

    public boolean isComplete() {
        return measured == microvolts.length || lost > 0;
    }

    public void add(int sampleMicrovolts) {
        microvolts[measured++] = sampleMicrovolts;
    }

    public void addLost(long count) {
        lost += count;
    }
}
