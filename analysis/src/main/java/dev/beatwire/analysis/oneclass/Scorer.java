package dev.beatwire.analysis.oneclass;

/** A fitted model. Any thread may call it. */
public interface Scorer {
    /** Never negative, and higher the less the vector is like the examples. */
    double score(double[] vector);
}
