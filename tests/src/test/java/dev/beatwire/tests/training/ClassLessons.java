package dev.beatwire.tests.training;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** Seeded excerpts for the beat classifier. */
public final class ClassLessons {
    private static final double SECONDS = 150;

    /** Half of the lessons are short, since a model must also be right before it knows the patient. */
    private static final double STRIP_SECONDS = 15;

    private final List<Excerpt> holters = new ArrayList<>();
    private final ComposedPatients composed;
    private final Mishaps mishaps = new Mishaps();

    public ClassLessons() throws IOException {
        for (int channel : new int[] {0, 0, 1}) {
            holters.addAll(Corpus.mitdb(Corpus.MITDB + " 118 119", channel));
        }
        int records = holters.size() / 3;
        for (int i = 0; i < 2 * records; i++) {
            holters.add(holters.get(i).mixedWith(holters.get(2 * records + i % records), i < records ? 0.1 : -0.1));
        }
        holters.addAll(Corpus.qtdb(0));
        holters.addAll(Corpus.qtdb(1));
        composed = new ComposedPatients(holters, Corpus.ludb());
    }

    public Excerpt lesson(long number) {
        Random random = new Random(new SplittableRandom(number).nextLong());
        int kind = random.nextInt(100);
        double seconds = random.nextBoolean() ? SECONDS : STRIP_SECONDS;
        return spoilt(
                kind < 3
                        ? MadeRhythms.simulated(360, seconds, random)
                        : kind < 50 ? composed.compose(seconds, random) : piece(seconds, random),
                random);
    }

    /** With the recording's own rhythm, and its labels. */
    public Excerpt real(long number) {
        Random random = new Random(new SplittableRandom(number).nextLong());
        return spoilt(piece(SECONDS, random), random);
    }

    private Excerpt piece(double seconds, Random random) {
        Excerpt source = holters.get(random.nextInt(holters.size()));
        int rateHz = 250 + random.nextInt(3) * random.nextInt(126);
        return source.cut(
                random.nextDouble(source.seconds() - seconds), seconds, Mishaps.logUniform(random, 0.82, 1.22), rateHz);
    }

    private Excerpt spoilt(Excerpt excerpt, Random random) {
        double qrs = excerpt.qrsMicrovolts();
        if (random.nextInt(4) == 0) {
            mishaps.addNoise(excerpt, qrs, 0.15, random);
        }
        if (random.nextInt(6) == 0) {
            Mishaps.narrowBand(excerpt, random);
        }
        if (random.nextInt(20) == 0) {
            Mishaps.stepGain(excerpt, random);
        }
        Mishaps.addHissAndHum(excerpt, qrs * Mishaps.logUniform(random, 0.001, 0.02), random);
        return excerpt;
    }
}
