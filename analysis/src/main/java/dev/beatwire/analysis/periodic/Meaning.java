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
        page.answer("The study covers " + share + " of the record, in " + Words.count(count, "segment")
                        + " at a mean of " + Words.number(whole.bpm(), 0) + " beats a minute.")
                .answer("F measures how much the cycles differ from their mean. It is "
                        + Looks.power(whole.f(Mode.FIXED))
                        + " µV² with a fixed period, where uneven timing counts too, and "
                        + Looks.power(whole.f(Mode.RESAMPLED))
                        + " µV² with each cycle resampled, where changes of shape and noise weigh more.")
                .answer("With a fixed period, " + tests(whole, Mode.FIXED) + ". With resampled cycles, "
                        + tests(whole, Mode.RESAMPLED) + ". Both tests are set to a false-alarm rate of "
                        + Words.significant(pf, 3) + ".")
                .limit(
                        "It is no diagnosis. F and G have no normal range, and they grow with noise and with the square of "
                                + "the ECG's size, so they change when an electrode moves.")
                .limit(
                        "The ectopic beats, fibrillation and noise that were recognised are left out. What is left need not "
                                + "be sinus rhythm: a paced rhythm or a steady flutter is studied like any other.")
                .limit(
                        "The two tests tell a periodic signal from stationary noise, not a sick heart from a healthy one. "
                                + "A detection probability is no diagnostic accuracy.");
    }

    private static String tests(Day whole, Mode mode) {
        return "the mean is periodic in " + Words.count(whole.withPeriodicMean(mode), "segment")
                + " and the variance in " + Words.whole(whole.withPeriodicVariance(mode));
    }
}
