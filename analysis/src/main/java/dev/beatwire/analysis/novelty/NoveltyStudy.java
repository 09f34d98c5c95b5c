package dev.beatwire.analysis.novelty;

import dev.beatwire.analysis.cycle.Unsuited;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.oneclass.OneClass;
import dev.beatwire.analysis.study.Outcome;
import dev.beatwire.analysis.study.Spans;
import dev.beatwire.analysis.study.Study;
import dev.beatwire.analysis.study.Subject;
import java.io.IOException;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Learns a patient's early clean beats, and tells which later beats and spells are unlike them.
 *
 * @param span of the record, in seconds from its start; null for all of it
 * @param learnSeconds how long the early beats last
 * @param model the one that speaks; all four are reported
 */
public record NoveltyStudy(@Nullable Period span, double learnSeconds, OneClass model, Source source) implements Study {
    public static final NoveltyStudy USUAL = new NoveltyStudy(null, 300, OneClass.LOF, Source.OWN);

    /** Two days or three. Each takes a kilobyte of the heap. */
    private static final int MOST_BEATS = 300_000;

    /** What the models are fitted on. The thresholds are always set on recorded beats. */
    public enum Source {
        OWN,
        SIMULATOR
    }

    /** Throws IllegalArgumentException, with a message for the user. */
    public NoveltyStudy {
        Spans.check(span);
        if (!(learnSeconds >= 60)) {
            throw new IllegalArgumentException("the time to learn from must be 60 s or more");
        }
    }

    @Override
    public Outcome of(Subject subject, DoubleConsumer progress) throws IOException {
        Period within = Spans.within(subject, span);
        Outcome outcome = new Outcome("novelty", "Novelty", subject);
        try {
            int beats = subject.findings().beats(within.from(), within.to()).size();
            if (beats > MOST_BEATS) {
                throw new Unsuited("too long: " + Words.count(beats, "beat") + ", and the study takes "
                        + Words.whole(MOST_BEATS) + " at a time; choose a span");
            }
            Baseline baseline = Baseline.of(subject, within, learnSeconds);
            progress.accept(0.4);
            Novelty novelty = Novelty.of(this, subject, within, baseline);
            progress.accept(0.9);
            NoveltyFiles.write(novelty, outcome);
            new NoveltyPage(novelty, subject, outcome.page()).write();
            return outcome;
        } catch (Unsuited e) {
            return outcome.absent(e.reason(), "novel_beats", "first_change_s");
        }
    }
}
