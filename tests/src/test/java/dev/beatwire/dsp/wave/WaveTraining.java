package dev.beatwire.dsp.wave;

import dev.beatwire.dsp.fixed.History;
import dev.beatwire.dsp.model.Network;
import dev.beatwire.dsp.wave.Corpus.Recording;
import dev.beatwire.tests.training.Example;
import dev.beatwire.tests.training.Trainer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;

/** Fits the delineator's three networks and saves them: {@code tests/tool dsp.wave.WaveTraining}. */
public final class WaveTraining {

    /** Makes the example that a beat gives to one network, if any. */
    @FunctionalInterface
    private interface Teacher {
        Optional<Example> teach(RecentBeats beats, BeatLabel microsFromMark);
    }

    private static final int EXAMPLES = 400_000;
    private static final int EPOCHS = 4;
    private static final double WEIGHT_DECAY = 0.08;
    /** For each LUDB lead that has no labels, the labelled lead that sees the heart most like it. */
    private static final List<String> BORROWED_LABELS =
            List.of("iii ii", "avr ii", "avl i", "avf ii", "v2 v1", "v3 v1", "v4 v5", "v6 v5");

    private final Augmenter augmenter = new Augmenter();
    /** Each is drawn from equally often, so a set appears as often as it should count. */
    private final List<Function<Random, Recording>> withBounds = new ArrayList<>();

    private final List<Function<Random, Recording>> withPresence = new ArrayList<>();

    /** Learns from the records that pass the filter, and never from mitdb's DS2. */
    WaveTraining(Predicate<Path> allowed) {
        List<Path> qtdb = Corpus.headers("qtdb");
        List<Path> ludb = Corpus.headers("ludb");
        add(withBounds, 7, qtdb, allowed, header -> Corpus.qtdb(header, 0));
        add(withBounds, 5, qtdb, allowed, header -> Corpus.qtdb(header, 1));
        add(withBounds, 5, ludb, allowed, header -> Corpus.ludb(header, "ii", "ii"));
        add(withBounds, 2, ludb, allowed, header -> Corpus.ludb(header, "i", "i"));
        add(withBounds, 2, ludb, allowed, header -> Corpus.ludb(header, "v5", "v5"));
        add(withBounds, 1, ludb, allowed, header -> Corpus.ludb(header, "v1", "v1"));
        withBounds.addAll(Collections.nCopies(3, DrawnHeart::draw));
        withPresence.addAll(withBounds);
        // Not for P, which may be invisible in a lead that borrows its labels.
        for (String pair : BORROWED_LABELS) {
            String[] leads = pair.split(" ", -1);
            add(withBounds, 1, ludb, allowed, header -> Corpus.ludb(header, leads[0], leads[1]));
        }
        add(withPresence, 7, Corpus.fibrillating("chapman"), allowed, header -> Corpus.uniform(header, 0));
        add(withPresence, 1, Corpus.fluttering(), allowed, header -> Corpus.uniform(header, 0));
        add(withPresence, 3, Corpus.sinus("chapman"), allowed, header -> Corpus.uniform(header, 1));
        add(withPresence, 5, Corpus.headers("mitdb"), allowed.and(header -> !Corpus.isDs2(header)), Corpus::mitdb);
    }

    public static void main(String[] args) throws IOException {
        WaveTraining training = new WaveTraining(header -> true);
        String qrs = training.fitQrs();
        Trainer.save(Delineator.class, QrsView.MODEL, qrs);
        Trainer.save(Delineator.class, PView.MODEL, training.fitP(new Network(qrs)));
        Trainer.save(Delineator.class, TView.MODEL, training.fitT(new Network(qrs)));
    }

    WaveModels fit() {
        Network qrs = new Network(fitQrs());
        return new WaveModels(qrs, new Network(fitP(qrs)), new Network(fitT(qrs)));
    }

    private String fitQrs() {
        QrsView view = new QrsView();
        List<Example> examples = examples(
                withBounds,
                (beats, label) -> label.hasBounds()
                        ? Optional.of(
                                Example.of(view.features(beats), 1, (float) label.qrsOnset(), (float) label.qrsEnd()))
                        : Optional.empty());
        return new Trainer(new TimeLoss(QrsView.ONSET, QrsView.END), EPOCHS, WEIGHT_DECAY, 48, 32, QrsView.END.end())
                .fit(examples);
    }

    private String fitP(Network qrs) {
        QrsView qrsView = new QrsView();
        PView view = new PView();
        List<Example> examples = examples(withPresence, (beats, label) -> {
            if (Double.isNaN(label.pPresence())) {
                return Optional.empty();
            }
            int[] scores = qrs.run(qrsView.features(beats));
            int onset = QrsView.ONSET.micros(scores);
            int[] features = view.features(beats, onset, QrsView.END.micros(scores));
            return Optional.of(
                    Example.of(features, 1, (float) label.pOnset() - onset, (float) label.pEnd() - onset, (float)
                            label.pPresence()));
        });
        return new Trainer(new TimeLoss(PView.ONSET, PView.END), EPOCHS, WEIGHT_DECAY, 56, 32, PView.PRESENCE + 1)
                .fit(examples);
    }

    private String fitT(Network qrs) {
        QrsView qrsView = new QrsView();
        TView view = new TView();
        List<Example> examples = examples(withBounds, (beats, label) -> {
            if (Double.isNaN(label.tEnd())) {
                return Optional.empty();
            }
            int[] features = view.features(beats, QrsView.END.micros(qrs.run(qrsView.features(beats))));
            float stretch = view.stretched(1000) / 1000f;
            return Optional.of(
                    Example.of(features, 1, (float) label.tPeak() / stretch, (float) label.tEnd() / stretch));
        });
        return new Trainer(new TimeLoss(TView.PEAK, TView.END), EPOCHS, WEIGHT_DECAY, 48, 32, TView.END.end())
                .fit(examples);
    }

    private List<Example> examples(List<Function<Random, Recording>> sets, Teacher teacher) {
        Random random = new Random(1);
        List<Example> examples = new ArrayList<>();
        while (examples.size() < EXAMPLES) {
            Recording excerpt =
                    augmenter.excerpt(sets.get(random.nextInt(sets.size())).apply(random), random);
            Lead lead = excerpt.lead();
            History ecg = lead.history();
            RecentBeats beats = new RecentBeats(new BeatSampler(ecg, lead.rateHz()));
            lead.replay(ecg, (index, peakQ8, before, after) -> {
                beats.add(peakQ8, before, after);
                // The last beat is cut short, and has lost the beat after it.
                if (index + 1 < excerpt.beats().size()) {
                    double mark = lead.beatSeconds()[index];
                    teacher.teach(beats, excerpt.beats().get(index).moved(seconds -> 1e6 * (seconds - mark)))
                            .ifPresent(examples::add);
                }
            });
        }
        return examples;
    }

    private static void add(
            List<Function<Random, Recording>> sets,
            int shares,
            List<Path> headers,
            Predicate<Path> allowed,
            Function<Path, Recording> reader) {
        List<Recording> recordings = headers.stream()
                .filter(allowed)
                .map(reader)
                .filter(recording -> recording.beats().stream().anyMatch(BeatLabel::teaches))
                .toList();
        sets.addAll(Collections.nCopies(shares, random -> recordings.get(random.nextInt(recordings.size()))));
    }
}
