package dev.beatwire.analysis.periodic;

import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.study.StudyPage;

/** The plain words at the top of the page. */
final class Meaning {
    /** With less of the record, the figures cannot speak for it. */
    private static final double LEAST_SHARE = 0.5;

    private Meaning() {}

    static void addTo(StudyPage page, Day whole, double pf) {
        int count = whole.segments().size();
        String share = Words.percent(whole.studiedSeconds(), whole.seconds());
        if (whole.studiedSeconds() < LEAST_SHARE * whole.seconds()) {
            page.caution("Only " + share + " of this record could be studied. The figures describe that part alone.");
        }
        page.fact("Segments", Words.whole(count))
                .answer(share + " of the record is clean, regular rhythm, in " + Words.count(count, "segment")
                        + " at a mean of " + Words.number(whole.bpm(), 0) + " beats a minute.")
                .answer("F measures how much the cycles differ from their mean. It is "
                        + Looks.power(whole.f(Mode.FIXED))
                        + " µV² with a fixed period, where uneven timing counts too, and "
                        + Looks.power(whole.f(Mode.RESAMPLED))
                        + " µV² with each cycle resampled, where changes of shape and noise weigh more.")
                .answer("At a false-alarm rate of " + Words.significant(pf, 3)
                        + ", one fixed period gives a mean cycle that lasts in "
                        + Words.whole(whole.withPeriodicMean(Mode.FIXED)) + " of " + Words.count(count, "segment")
                        + ", and a variance that depends on the phase in "
                        + Words.whole(whole.withPeriodicVariance(Mode.FIXED)) + ". Resampled cycles do in "
                        + Words.whole(whole.withPeriodicMean(Mode.RESAMPLED)) + " and "
                        + Words.whole(whole.withPeriodicVariance(Mode.RESAMPLED)) + ".")
                .limit(
                        "It is no diagnosis. F and G have no normal range, and they grow with noise and with the square of "
                                + "the ECG's size, so they change when an electrode moves.")
                .limit(
                        "Ectopic beats, fibrillation and noisy stretches are left out, so the result says nothing of them.")
                .limit(
                        "The two tests tell a periodic signal from stationary noise, not a sick heart from a healthy one. "
                                + "A detection probability is no diagnostic accuracy.");
    }
}
