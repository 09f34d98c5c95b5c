package dev.beatwire.dsp.beat;

/** How the stretch before a QRS compares with that of other beats: Q8, from -1 to 1, and near 0 in fibrillation. */
public final class AtrialActivity {
    private int likenessToLast;
    private int likenessToSinus;

    public void set(int likenessToLast, int likenessToSinus) {
        this.likenessToLast = likenessToLast;
        this.likenessToSinus = likenessToSinus;
    }

    public int likenessToLast() {
        return likenessToLast;
    }

    public int likenessToSinus() {
        return likenessToSinus;
    }
}
