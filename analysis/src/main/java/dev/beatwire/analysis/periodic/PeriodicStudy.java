package dev.beatwire.analysis.periodic;

import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.study.Outcome;
import dev.beatwire.analysis.study.Study;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.formats.signal.BadInputException;
import java.io.IOException;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The study of a Holter record as a chain of periodically correlated segments.
 *
 * @param pf the false-alarm rate of both decision rules
 * @param segment the one to show in detail, from 1; null for a typical one
 * @param seed of the surrogates
 * @param against another record, to stand beside this one
 */
public record PeriodicStudy(
        double pf,
        @Nullable Integer segment,
        long seed,
        @Nullable Subject against) implements Study {
    public static final PeriodicStudy DEFAULT = new PeriodicStudy(0.01, null, 1, null);

    /** The least p that the surrogates can give. */
    private static final double LOWEST_PF = 1.0 / (Surrogates.COUNT + 1);

    private static final double HIGHEST_PF = 0.2;

    /** Throws an IllegalArgumentException whose message starts with the option's name and suits a user. */
    public PeriodicStudy {
        if (!(pf >= LOWEST_PF && pf <= HIGHEST_PF)) {
            throw new IllegalArgumentException("pf must be from " + LOWEST_PF + " to " + HIGHEST_PF);
        }
        if (segment != null && segment < 1) {
            throw new IllegalArgumentException("segment must be 1 or more");
        }
    }

    public PeriodicStudy beside(Subject other) {
        return new PeriodicStudy(pf, segment, seed, other);
    }

    /** Refuses the number of a segment that the record does not have. */
    @Override
    public Outcome of(Subject subject, DoubleConsumer progress) throws IOException {
        double own = against == null ? 1 : 0.5;
        Survey survey = Survey.of(subject, pf, seed, share -> progress.accept(own * share));
        Day whole = survey.whole();
        Outcome outcome = new Outcome("periodic", "Periodic study", subject);
        PeriodicJson json = new PeriodicJson(outcome.fields());
        json.options(this);
        json.coverage(survey);
        if (whole.segments().isEmpty()) {
            outcome.absent(survey.segmentation().reason(), "fixed", "resampled", "detail");
            if (against != null) {
                outcome.page().answer("So there is no comparison with " + against.name() + ".");
            }
            new OverviewSection(survey).addTo(outcome.page());
            return outcome;
        }
        Measured shown = shown(subject, whole);
        Detail detail = survey.detail(shown);
        List<Day> days = whole.days();
        json.record(whole, days);
        json.detail(shown, detail);
        PeriodicTables.ofRecord(outcome, whole, days, pf);
        PeriodicTables.ofDetail(outcome, detail);
        Meaning.addTo(outcome.page(), whole, pf);
        new OverviewSection(survey).addTo(outcome.page());
        FeatureSection.addTo(outcome.page(), whole, shown, subject.clock());
        DaysSection.ofOneRecord(outcome.page(), days);
        if (against != null) {
            Survey other = Survey.of(against, pf, seed, share -> progress.accept(own + (1 - own) * share));
            json.against(whole, other);
            PeriodicTables.ofOther(outcome, other.whole());
            DaysSection.ofTwoRecords(outcome.page(), survey, other);
        }
        new DetailSection(outcome.page(), shown, detail).add(subject.clock(), segment == null);
        DecisionSection.addTo(outcome.page(), shown, detail, pf);
        return outcome;
    }

    private Measured shown(Subject subject, Day whole) throws BadInputException {
        if (segment == null) {
            return whole.typical();
        }
        if (segment > whole.segments().size()) {
            throw new BadInputException(
                    subject.file(),
                    "has " + Words.count(whole.segments().size(), "segment") + ", so there is no segment " + segment);
        }
        return whole.segments().get(segment - 1);
    }
}
