package dev.beatwire.analysis.oneclass;

import java.util.Locale;

/** The four models. Each fits alike every time. */
public enum OneClass {
    SVM("One-class SVM"),
    FOREST("Isolation forest"),
    LOF("Local outlier factor"),
    ENVELOPE("Elliptic envelope");

    private final String title;

    OneClass(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    /** As options, fields and columns spell it. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Takes finite rows of one length: more than 20 of them, and more than each has values. */
    public Scorer fit(double[][] rows) {
        if (rows.length <= LocalOutlierFactor.NEIGHBOURS || rows.length <= rows[0].length) {
            throw new IllegalArgumentException("too few examples: " + rows.length);
        }
        return switch (this) {
            case SVM -> new SupportVectors(rows);
            case FOREST -> new IsolationForest(rows);
            case LOF -> new LocalOutlierFactor(rows);
            case ENVELOPE -> EllipticEnvelope.of(rows);
        };
    }
}
