package dev.beatwire.analysis.periodic;

/** Why a part of the record is in no segment. */
enum Omission {
    UNREADABLE("noise, clipping, a flat line or missing samples"),
    FIBRILLATION("fibrillation"),
    IRREGULAR("ectopic beats or an irregular rhythm"),
    SHORT_RUN("short runs of clean beats"),
    NOISY("cycles with more noise than ECG");

    final String words;

    Omission(String words) {
        this.words = words;
    }
}
