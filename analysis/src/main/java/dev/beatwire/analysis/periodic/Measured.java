package dev.beatwire.analysis.periodic;

/** A segment with its figures. They are numbered from 1. */
record Measured(
        int number, Segment segment, PeriodSearch.Choice period, Estimate.Features fixed, Estimate.Features resampled) {
    Estimate.Features in(Mode mode) {
        return mode == Mode.FIXED ? fixed : resampled;
    }
}
