package dev.beatwire.dsp.morphology;

import java.util.Arrays;

/**
 * The templates that a receiver holds, by slot and version. Recorder and cardiocenter each keep one.
 *
 * <p>A template expires five minutes after it was last sent, and a slot gets a new version at most every 20 s. So the
 * 16 versions cannot come round while an old template lives, however many messages are lost.
 */
public final class Catalogue {
    public static final int VERSION_BITS = 4;
    public static final int LIFE_MILLIS = 300_000;

    private static final int LEAST_VERSION_MILLIS = 20_000;
    private static final long NEVER = Long.MIN_VALUE / 2;

    private final Template[] templates = new Template[Sketch.SLOTS + 1];
    private final int[] versions = new int[Sketch.SLOTS];
    private final long[] sentMillis = new long[Sketch.SLOTS];
    private final long[] revisedMillis = new long[Sketch.SLOTS];
    private final boolean[] sentNow = new boolean[Sketch.SLOTS];
    private long startMillis;
    private long endMillis;

    public Catalogue() {
        for (int slot = 0; slot < templates.length; slot++) {
            templates[slot] = new Template();
        }
        Arrays.fill(revisedMillis, NEVER);
        Arrays.fill(sentMillis, NEVER);
    }

    /** Moves on to the next message. */
    public void open(long messageStartMillis, long messageEndMillis) {
        startMillis = messageStartMillis;
        endMillis = messageEndMillis;
        Arrays.fill(sentNow, false);
    }

    /** No template counts as sent any more. */
    public void forget() {
        Arrays.fill(sentMillis, NEVER);
    }

    /** Takes back the templates of a section that is not sent after all. */
    public void withdrawAll() {
        for (int slot = 0; slot < Sketch.SLOTS; slot++) {
            if (sentNow[slot]) {
                withdraw(slot);
            }
        }
    }

    /** By slot, with the flat one last. */
    public Template[] templates() {
        return templates;
    }

    public int version(int slot) {
        return versions[slot];
    }

    /** Whether the slot's template may be drawn in this message. */
    public boolean holds(int slot) {
        return slot == Sketch.FLAT_SLOT
                || (sentMillis[slot] <= startMillis && endMillis - sentMillis[slot] <= LIFE_MILLIS);
    }

    /** Whether this message carries the slot's template. */
    public boolean isSentNow(int slot) {
        return sentNow[slot];
    }

    /** Takes a template that this message carries. */
    public void put(int slot, int version, Knots knots) {
        templates[slot].draw(knots);
        versions[slot] = version;
        repeat(slot);
    }

    boolean mayRevise(int slot) {
        return startMillis - revisedMillis[slot] >= LEAST_VERSION_MILLIS;
    }

    void revise(int slot, Knots knots) {
        revisedMillis[slot] = startMillis;
        put(slot, (versions[slot] + 1) % (1 << VERSION_BITS), knots);
    }

    void repeat(int slot) {
        sentMillis[slot] = startMillis;
        sentNow[slot] = true;
    }

    /** Takes back a template that no beat of this message uses, so that it is not sent after all. */
    void withdraw(int slot) {
        sentMillis[slot] = NEVER;
        sentNow[slot] = false;
    }
}
