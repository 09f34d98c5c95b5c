package dev.beatwire.analysis.novelty;

import dev.beatwire.analysis.drawing.Drawing;
import dev.beatwire.analysis.drawing.Plot;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.study.SampleReader;
import dev.beatwire.analysis.study.Samples;
import dev.beatwire.analysis.study.StudyPage;
import dev.beatwire.analysis.study.Subject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The beats in question as they were recorded, with enough around them to judge the noise, over the usual beat. */
final class Gallery {
    private static final int MOST_SHAPES = 8;
    private static final int MOST_TIMINGS = 4;
    /** Bounds the work in a record of endless variety. */
    private static final int MOST_KINDS = 200;
    /** Two beats are of a kind if they differ by less than this share of how far they are from the usual. */
    private static final double ALIKE_SHARE = 0.6;
    /** Or by less than a small square of ECG paper. */
    private static final double ALIKE_MILLIVOLTS = 0.1;

    private static final double BEFORE_SECONDS = 1.3;
    private static final double AFTER_SECONDS = 0.9;
    private static final double HEIGHT = 38;

    private final Novelty novelty;
    private final Subject subject;
    private final double[] usualMillis;
    private final double[] usual;

    private record Shown(Measured beat, String remark) {}

    Gallery(Novelty novelty, Subject subject) {
        this.novelty = novelty;
        this.subject = subject;
        usualMillis = novelty.baseline().tier().rhythm().phasesMillis();
        usual = novelty.baseline().tier().ecg().mean();
    }

    void write(StudyPage page) throws IOException {
        write(
                page,
                "Beats of a novel shape",
                "The commonest kinds and the most different, each by its middle beat in time. The beat is at 0 ms, as recorded but for wander and hum.",
                shapes());
        write(
                page,
                "Beats of a novel timing",
                "Of those whose shape was not novel: the first of the first spell, and the highest scores.",
                timings());
    }

    private void write(StudyPage page, String heading, String reading, List<Shown> beats) throws IOException {
        if (beats.isEmpty()) {
            return;
        }
        page.section(heading, reading);
        List<Drawing> drawings = new ArrayList<>();
        try (SampleReader reader = subject.openEcg()) {
            for (Shown shown : beats.stream()
                    .sorted(Comparator.comparingDouble(one -> one.beat.alignedSeconds()))
                    .toList()) {
                double seconds = shown.beat.alignedSeconds();
                drawings.add(draw(shown, reader.read(seconds - BEFORE_SECONDS, seconds + AFTER_SECONDS)));
            }
        }
        for (int i = 0; i < drawings.size(); i += 2) {
            page.drawings(drawings.subList(i, Math.min(drawings.size(), i + 2)).toArray(Drawing[]::new));
        }
    }

    private List<Shown> shapes() {
        List<List<Measured>> kinds = new ArrayList<>();
        novelty.called(novelty.detector(Feature.AMPLITUDE), Call.NOVEL)
                .mapToObj(novelty.beats()::get)
                .forEach(beat -> {
                    double alike = Math.max(ALIKE_MILLIVOLTS, ALIKE_SHARE * beat.deviationMillivolts());
                    Optional<List<Measured>> known = kinds.stream()
                            .filter(kind -> kind.get(0).millivoltsFrom(beat) < alike)
                            .findFirst();
                    if (known.isPresent()) {
                        known.get().add(beat);
                        return;
                    }
                    if (kinds.size() == MOST_KINDS) {
                        kinds.remove(Collections.min(kinds, Comparator.comparingInt(List::size)));
                    }
                    kinds.add(new ArrayList<>(List.of(beat)));
                });
        // By count alone, a day's slow drift would crowd out one ventricular beat.
        return Stream.concat(
                        kinds.stream()
                                .sorted(Comparator.comparingInt(kind -> -kind.size()))
                                .limit(MOST_SHAPES / 2),
                        kinds.stream()
                                .sorted(Comparator.comparingDouble(
                                        kind -> -kind.get(0).deviationMillivolts())))
                .distinct()
                .limit(MOST_SHAPES)
                .map(kind -> new Shown(
                        kind.get(kind.size() / 2),
                        kind.size() == 1 ? "alone of its kind" : "one of " + Words.whole(kind.size())))
                .toList();
    }

    private List<Shown> timings() {
        Detector shape = novelty.detector(Feature.AMPLITUDE);
        Detector timing = novelty.detector(Feature.DURATION);
        List<Integer> beats = novelty.called(timing, Call.NOVEL)
                .filter(beat -> novelty.noise().call(shape, beat) != Call.NOVEL)
                .boxed()
                .toList();
        Stream<Integer> first = novelty.spells(timing).stream()
                .limit(1)
                .flatMap(spell -> beats.stream()
                        .filter(beat -> novelty.beats().get(beat).seconds() >= spell.fromSeconds())
                        .limit(1));
        return Stream.concat(first, beats.stream().sorted(Comparator.comparingDouble(beat -> -timing.scores()[beat])))
                .distinct()
                .limit(MOST_TIMINGS)
                .map(beat -> new Shown(novelty.beats().get(beat), departure(beat)))
                .toList();
    }

    /** Such as "QRS +32 ms". */
    private String departure(int beat) {
        int which = novelty.noise().departingDuration(beat).orElseThrow();
        double millis = 1000 * novelty.beats().get(beat).durations()[which];
        return Gauge.DURATIONS.get(which) + (millis > 0 ? " +" : " ") + Words.number(millis, 0) + " ms";
    }

    private Drawing draw(Shown shown, Samples samples) {
        double[] millis = new double[samples.values().length];
        Arrays.setAll(
                millis, i -> 1000 * (samples.startSeconds() + i / samples.rateHz() - shown.beat.alignedSeconds()));
        String title = subject.clock().at(shown.beat.seconds()) + ", " + shown.remark + "; mV";
        Plot plot = new Plot(
                title,
                StudyPage.HALF,
                HEIGHT,
                0,
                new Plot.Range(-1000 * BEFORE_SECONDS, 1000 * AFTER_SECONDS),
                Plot.Range.holding(0.5, samples.values(), usual));
        plot.valueAxis(title);
        plot.bottomAxis("ms from the beat");
        plot.curve("c1", usualMillis, usual);
        plot.curve("c4", millis, samples.values());
        plot.legend("c1", "usual", "c4", "recorded");
        return plot.drawing;
    }
}
