package dev.beatwire.dsp.qrs;

/** A peak of the envelope, which may be a QRS. Logs are base 2, and all values are Q8. */
final class Candidate {
    long tick;
    int height;
    int logHeight;
    /** The shape model's log odds that this is a QRS. */
    int shape;
    /** High for a wide wave, low for a spike. */
    int width;
    /** To the patient's commonest QRS, as {@link MatchedFilters} measures it. */
    int likeness;
    /** To whichever other shape of this patient's fits best. */
    int otherLikeness;
    /** The log of its height over that other shape's. */
    int otherLogRatio;
    /** One figure to rank candidates by before they are judged. */
    int promise;
    /** Too small and too unlike a QRS to be worth a verdict. */
    boolean hopeless;
    /** The context model's log odds that this is a beat. */
    int verdict;

    void copyFrom(Candidate other) {
        tick = other.tick;
        logHeight = other.logHeight;
        shape = other.shape;
        width = other.width;
        likeness = other.likeness;
        promise = other.promise;
        verdict = other.verdict;
    }
}
