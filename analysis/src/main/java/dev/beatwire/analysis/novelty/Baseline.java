package dev.beatwire.analysis.novelty;

import dev.beatwire.analysis.cycle.DeepTier;
import dev.beatwire.analysis.cycle.Ranks;
import dev.beatwire.analysis.cycle.Unsuited;
import dev.beatwire.analysis.cycle.Zoning;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.fitted.FittedEcg;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.recording.Episode;
import dev.beatwire.analysis.recording.Findings;
import dev.beatwire.analysis.recording.Timed;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.rhythm.EpisodeKind;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The early clean beats that say what is usual for the patient.
 *
 * @param fitted the first two thirds of them, on which the models are fitted
 * @param aside the rest, which set the thresholds. They come later, so they have drifted a little, as later beats will
 * @param later every beat after those that lies in a good signal
 */
record Baseline(DeepTier tier, List<Measured> fitted, List<Measured> aside, List<Measured> later) {
    /** A hundred to fit on, twice the values of a beat, and fifty for a threshold that one in fifty passes. */
    static final int LEAST_BEATS = 150;
    /** Among more beats than this, those are too rare to be called usual. */
    private static final int MOST_BEATS_AROUND = 4 * LEAST_BEATS;
    /** The time to fit and to score grows with them. */
    private static final int MOST_FITTED = 600;

    /** Times the median deviation: further than breathing takes a beat. */
    private static final double STRAY_FACTOR = 4;

    private static final int LEAST_LATER = 30;
    /** A recording often starts with the patient being wired up, so a start that gives no usual beat is passed over. */
    private static final int MOST_STARTS = 6;

    static Baseline of(Subject subject, Period span, double learnSeconds) throws IOException, Unsuited {
        double[] clean = cleanTimes(subject.findings(), span, learnSeconds);
        for (int start = 1; ; start++) {
            try {
                return from(subject, span, clean);
            } catch (Unsuited reason) {
                if (start == MOST_STARTS) {
                    throw reason;
                }
                try {
                    clean = cleanTimes(
                            subject.findings(), new Period(clean[clean.length - 1], span.to()), learnSeconds);
                } catch (Unsuited noMore) {
                    throw reason;
                }
            }
        }
    }

    private static Baseline from(Subject subject, Period span, double[] clean) throws IOException, Unsuited {
        double split = clean[2 * clean.length / 3];
        double end = Math.nextUp(clean[clean.length - 1]);
        DeepTier tier = DeepTier.of(subject, new Period(clean[0], split));
        List<Measured> all = new Gauge(tier).measure(subject, span);
        List<Measured> fitted = among(all, clean, 0, split);
        List<Measured> aside = among(all, clean, split, end);
        List<Measured> later = Timed.between(all, Measured::seconds, end, span.to());
        requireMost(fitted, aside);
        if (later.size() < LEAST_LATER) {
            boolean few = subject.findings().beats(end, span.to()).size() <= LEAST_LATER && span.to() - end < 60;
            throw new Unsuited(
                    (few ? "too short" : "too noisy") + ": after the beats to learn from, a good signal holds only "
                            + Words.count(later.size(), "beat") + " to judge, and the study needs " + LEAST_LATER);
        }
        Gauge.centre(all, fitted);
        List<Measured> usual = withoutStrays(fitted);
        requireMost(usual, aside);
        int count = Math.min(MOST_FITTED, usual.size());
        return new Baseline(
                tier,
                IntStream.range(0, count)
                        .mapToObj(i -> usual.get(i * usual.size() / count))
                        .toList(),
                withoutStrays(aside),
                later);
    }

    /** A clean beat may yet lie at the edge of noise, or be a stray. */
    private static void requireMost(List<Measured> fitted, List<Measured> aside) throws Unsuited {
        if (fitted.size() < LEAST_BEATS / 2 || aside.size() < LEAST_BEATS / 4) {
            throw new Unsuited(
                    "too noisy: only " + (fitted.size() + aside.size()) + " early beats lie well clear of noise");
        }
    }

    /** Three artefacts or missed ectopic beats among those kept aside would lift the threshold over every later one. */
    private static List<Measured> withoutStrays(List<Measured> beats) {
        double most = STRAY_FACTOR * Ranks.median(beats.stream().mapToDouble(Measured::deviationMillivolts));
        return beats.stream().filter(beat -> beat.deviationMillivolts() <= most).toList();
    }

    Period period() {
        return new Period(
                fitted.get(0).seconds(), Math.nextUp(aside.get(aside.size() - 1).seconds()));
    }

    /** Beats drawn by a simulator that has seen only the fitted ones, as deviations from their own usual beat. */
    List<Measured> simulated(Subject subject) throws IOException, Unsuited {
        double rateHz = subject.recording().channels().get(subject.channel()).rateHz();
        Subject drawn = FittedEcg.of(tier, rateHz, subject.mains()).ecg().record(MOST_FITTED, 1, subject.mains());
        List<Measured> beats = new Gauge(tier).measure(drawn, new Period(0, Double.MAX_VALUE));
        if (beats.size() < LEAST_BEATS) {
            throw new Unsuited("too noisy: only " + beats.size() + " of the beats drawn like its own can be read");
        }
        Gauge.centre(beats, beats);
        return beats;
    }

    /** Learning stops there, or the new rhythm would pass for usual ever after. */
    private static double fibrillationAfter(Findings findings, double seconds) {
        return findings.episodes().stream()
                .filter(episode -> episode.kind() == EpisodeKind.AF && episode.startSeconds() > seconds)
                .mapToDouble(Episode::startSeconds)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static List<Measured> among(List<Measured> all, double[] times, double from, double to) {
        return Timed.between(all, Measured::seconds, from, to).stream()
                .filter(beat -> Arrays.binarySearch(times, beat.seconds()) >= 0)
                .toList();
    }

    /** From the first place where clean beats are common: for the time asked, but for no more than half of what is left. */
    private static double[] cleanTimes(Findings findings, Period span, double learnSeconds) throws Unsuited {
        List<Zoning.Zoned> zoned = Zoning.of(findings, span.from(), span.to());
        double[] clean = IntStream.range(1, zoned.size())
                .filter(i -> zoned.get(i).isClean() && zoned.get(i - 1).beat().beatClass() == BeatClass.N)
                .mapToDouble(i -> zoned.get(i).beat().timeSeconds())
                .toArray();
        for (int first = 0; first + LEAST_BEATS <= clean.length; first++) {
            double enough = clean[first + LEAST_BEATS - 1];
            if (findings.beats(clean[first], enough).size() < MOST_BEATS_AROUND) {
                double wanted = Math.min(clean[first] + learnSeconds, (clean[first] + span.to()) / 2);
                double end = Math.max(enough, Math.min(wanted, fibrillationAfter(findings, clean[first])));
                return Arrays.stream(clean)
                        .skip(first)
                        .takeWhile(time -> time <= end)
                        .toArray();
            }
        }
        int beats = findings.beats(span.from(), span.to()).size();
        long readable = zoned.stream().filter(Zoning.Zoned::readable).count();
        String found = Words.count(beats, "beat") + " in " + Words.duration(span.seconds());
        if (beats < LEAST_BEATS + LEAST_LATER) {
            // At 30 beats a minute the span would have had enough, so the rest was unreadable.
            throw new Unsuited(
                    (span.seconds() < 2 * (LEAST_BEATS + LEAST_LATER) ? "too short: " : "too noisy or flat: only ")
                            + found + ", and the study needs " + LEAST_BEATS + " to learn from and " + LEAST_LATER
                            + " to judge");
        }
        throw new Unsuited((beats - readable > readable - clean.length ? "too noisy: " : "too irregular: ") + "of "
                + found
                + ", " + Words.whole(readable) + " lie in a good signal and " + Words.whole(clean.length)
                + " of those are normal between normal neighbours; the study needs " + LEAST_BEATS + " such among "
                + MOST_BEATS_AROUND + " in a row");
    }
}
