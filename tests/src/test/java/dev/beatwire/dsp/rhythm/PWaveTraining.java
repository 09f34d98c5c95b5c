package dev.beatwire.dsp.rhythm;

import dev.beatwire.dsp.beat.Beat;
import dev.beatwire.dsp.classify.BeatClassifier;
import dev.beatwire.dsp.condition.Traces;
import dev.beatwire.dsp.model.Network;
import dev.beatwire.dsp.model.Opinion;
import dev.beatwire.dsp.wave.Delineator;
import dev.beatwire.tests.support.Needs;
import dev.beatwire.tests.training.ClassLessons;
import dev.beatwire.tests.training.Example;
import dev.beatwire.tests.training.Excerpt;
import dev.beatwire.tests.training.Loss;
import dev.beatwire.tests.training.Mishaps;
import dev.beatwire.tests.training.Playback;
import dev.beatwire.tests.training.Trainer;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.function.Predicate;

/** Fits the AF model that weighs P waves against the intervals' odds, on the output of all the shipped stages before it. */
final class PWaveTraining {
    private static final String AF_CODE = "164889003";
    /** Flutter is neither AF nor a fair example of its absence. */
    private static final String FLUTTER_CODE = "164890007";

    private static final int HOLTER_LESSONS = 700;
    private static final int CHAPMAN_ROUNDS = 10;

    private PWaveTraining() {}

    public static void main(String[] arguments) throws IOException {
        List<Example> examples = new ArrayList<>();
        ClassLessons lessons = new ClassLessons();
        for (int i = 0; i < HOLTER_LESSONS; i++) {
            Excerpt excerpt = lessons.real(i);
            NavigableMap<Double, Boolean> rhythm = AfTraining.afByTime(excerpt.labels());
            study(excerpt, seconds -> rhythm.floorEntry(seconds).getValue(), examples);
        }
        Random random = new Random(1);
        Mishaps mishaps = new Mishaps();
        for (String row : Files.readAllLines(Needs.data("chapman").resolve("labels.csv"))) {
            for (int round = 0;
                    row.startsWith("JS") && !row.contains(FLUTTER_CODE) && round < CHAPMAN_ROUNDS;
                    round++) {
                Excerpt excerpt = Excerpt.read(Needs.data("chapman").resolve(row.split(",")[0]), "0", List.of())
                        .cut(0, 10, Mishaps.logUniform(random, 0.85, 1.15), 250 + random.nextInt(251));
                mishaps.addNoise(excerpt, 1000, 0.08, random);
                study(excerpt, seconds -> row.contains(AF_CODE), examples);
            }
        }
        Trainer.save(AfDetector.class, "af-p.model", new Trainer(Loss.YES_OR_NO, 6, 0.2, 8, 1).fit(examples));
    }

    private static void study(Excerpt excerpt, Predicate<Double> isAf, List<Example> examples) {
        Opinion collector = (tick, features) -> {
            examples.add(Example.of(features, 1, isAf.test((double) tick / Traces.TICKS_PER_SECOND) ? 1 : 0));
            return new int[1];
        };
        AfDetector detector = new AfDetector(
                Limits.DEFAULT, new EpisodeListener() {}, new Network(AfDetector.class, "af-rr.model"), collector);
        Playback playback = new Playback(excerpt);
        BeatClassifier classifier = new BeatClassifier(playback.traces);
        Delineator delineator = new Delineator(playback.traces.samples(), excerpt.rateHz());
        Beat beat = new Beat();
        playback.run(
                (peakQ8, next) -> {
                    long micros = peakQ8 * 1_000_000 / 256 / excerpt.rateHz();
                    int rr = beat.timeMicros() == 0 ? 0 : (int) (micros - beat.timeMicros());
                    beat.set(micros, rr, classifier.classify(peakQ8, rr / 1000, next), false);
                    beat.waves().copyFrom(delineator.delineate(peakQ8, rr / 1000, next));
                    detector.add(beat, classifier.atria());
                },
                () -> {});
        detector.finish();
    }
}
