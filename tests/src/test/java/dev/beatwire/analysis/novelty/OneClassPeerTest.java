package dev.beatwire.analysis.novelty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.beatwire.analysis.cycle.Ranks;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.oneclass.OneClass;
import dev.beatwire.analysis.oneclass.Reduction;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.tests.support.Needs;
import dev.beatwire.tests.support.Program;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The scaling, the PCA and the four models against tests/peers/novelty.py, on real beats and on a polluted Gaussian. */
class OneClassPeerTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path folder;

    @Test
    void shouldAgreeWithScikitLearn() throws Exception {
        Path python = Needs.python("sklearn");
        Baseline real = Baseline.of(Subject.of(Needs.data("mitdb").resolve("106.hea")), new Period(0, 900), 300);
        Random random = new Random(1);
        List<Map<String, double[][]>> cases = List.of(
                reduced(Feature.AMPLITUDE.of(real.fitted()), Feature.AMPLITUDE.of(real.later())),
                reduced(Feature.DURATION.of(real.fitted()), Feature.DURATION.of(real.later())),
                reduced(polluted(random), polluted(random)));
        JSON.writeValue(folder.resolve("cases.json").toFile(), cases);
        try (Program peer =
                new Program(folder, python, Needs.ROOT.resolve("tests/peers/novelty.py"), "cases.json", "peer.json")) {
            assertThat(peer.awaitExit()).as(peer.output()).isZero();
        }
        JsonNode peer = JSON.readTree(folder.resolve("peer.json").toFile());
        for (int i = 0; i < cases.size(); i++) {
            compare(cases.get(i), peer.get(i));
        }
    }

    private static void compare(Map<String, double[][]> own, JsonNode peer) {
        double[][] examples = Objects.requireNonNull(own.get("reduced_examples"));
        double[][] probes = Objects.requireNonNull(own.get("reduced_probes"));
        // A component's sign is arbitrary.
        assertThat(sizes(probes))
                .containsExactly(sizes(JSON.convertValue(peer.get("reduced"), double[][].class)), within(1e-6));
        for (OneClass model : OneClass.values()) {
            double[] scores = Arrays.stream(probes)
                    .mapToDouble(model.fit(examples)::score)
                    .toArray();
            double[] theirs = JSON.convertValue(peer.get(model.key()), double[].class);
            if (model == OneClass.SVM) {
                assertThat(Arrays.stream(scores).map(score -> Math.exp(-score)).toArray())
                        .containsExactly(theirs, within(1e-5));
            } else if (model == OneClass.LOF) {
                assertThat(scores).containsExactly(theirs, within(1e-6));
            } else {
                // These two draw at random.
                double order = new SpearmansCorrelation().correlation(scores, theirs);
                double off = Ranks.median(
                        Arrays.stream(MathArrays.ebeDivide(scores, theirs)).map(ratio -> Math.abs(ratio - 1)));
                System.out.printf(
                        Locale.ROOT, "%s: rank correlation %.3f, median difference %.3f%n", model.key(), order, off);
                assertThat(order).as(model.key()).isGreaterThan(0.95);
                assertThat(off).as(model.key()).isLessThan(0.1);
            }
        }
    }

    private static double[] sizes(double[][] rows) {
        return Arrays.stream(rows)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .toArray();
    }

    private static Map<String, double[][]> reduced(double[][] examples, double[][] probes) {
        Reduction reduction = new Reduction(examples, 1e-9);
        return Map.of(
                "examples",
                examples,
                "probes",
                probes,
                "reduced_examples",
                reduction.apply(examples),
                "reduced_probes",
                reduction.apply(probes));
    }

    /** A fifth of the rows lie far off, where they would pull a plain covariance. */
    private static double[][] polluted(Random random) {
        return IntStream.range(0, 300)
                .mapToObj(row -> {
                    double common = random.nextGaussian();
                    return IntStream.range(0, 6)
                            .mapToDouble(
                                    i -> (i + 1) * (common + random.nextGaussian() + (row % 5 == 0 && i < 2 ? 8 : 0)))
                            .toArray();
                })
                .toArray(double[][]::new);
    }
}
