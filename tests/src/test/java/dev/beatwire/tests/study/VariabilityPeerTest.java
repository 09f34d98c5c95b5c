package dev.beatwire.tests.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.beatwire.analysis.recording.Findings;
import dev.beatwire.analysis.recording.Settings;
import dev.beatwire.analysis.statistics.Autocorrelation;
import dev.beatwire.analysis.statistics.Description;
import dev.beatwire.analysis.statistics.Normality;
import dev.beatwire.analysis.statistics.Stationarity;
import dev.beatwire.analysis.statistics.TwoSamples;
import dev.beatwire.analysis.statistics.Verdict;
import dev.beatwire.analysis.variability.Series;
import dev.beatwire.tests.support.Needs;
import dev.beatwire.tests.support.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every statistic and p-value, of real and of made series, against tests/peers/variability.py. */
class VariabilityPeerTest {
    @TempDir
    Path folder;

    private final Map<String, Double> worst = new TreeMap<>();

    @Test
    void shouldAgreeWithSciPyAndStatsmodels() throws Exception {
        Path python = Needs.python("statsmodels");
        List<double[]> series = series();
        new ObjectMapper().writeValue(folder.resolve("series.json").toFile(), series);
        try (Program peer = new Program(
                folder, python, Needs.ROOT.resolve("tests/peers/variability.py"), "series.json", "peer.json")) {
            assertThat(peer.awaitExit()).as(peer.output()).isZero();
        }
        JsonNode peer = new ObjectMapper().readTree(folder.resolve("peer.json").toFile());

        for (int i = 0; i < series.size(); i++) {
            compare(series.get(i), series.get((i + 1) % series.size()), peer.get(i));
        }

        System.out.println(series.size() + " series; largest differences: " + worst);
        assertThat(worst).hasSize(10);
    }

    private void compare(double[] x, double[] other, JsonNode peer) {
        check("descriptors", peer, 1e-9, Description.of(x, 10).values());
        check("autocorrelation", peer, 1e-9, Autocorrelation.of(x, 30));
        Stationarity gate = Stationarity.of(x);
        check(
                "kolmogorov_smirnov",
                peer,
                1e-8,
                gate.halves().statistic(),
                gate.halves().p());
        Verdict root = gate.unitRoot().verdict();
        check(
                "dickey_fuller",
                peer,
                1e-6,
                root.statistic(),
                root.p(),
                gate.unitRoot().lags());
        Verdict darling = Normality.andersonDarling(x);
        check("anderson_darling", peer, 1e-6, darling.statistic(), darling.p());
        assertThat(Normality.andersonDarlingLimit(x.length))
                .isCloseTo(peer.at("/anderson_darling/2").asDouble(), within(5e-4));
        Verdict lilliefors = Normality.lilliefors(x);
        check("lilliefors", peer, 1e-9, lilliefors.statistic());
        // Above 0.1, statsmodels reads a simulated table.
        boolean high = lilliefors.p() >= 0.1;
        note(
                high ? "lilliefors above 0.1" : "lilliefors",
                lilliefors.p(),
                peer.at("/lilliefors/1").asDouble(),
                high ? 0.09 : 1e-9);
        // SciPy works this one out in single precision.
        check(
                "shapiro_wilk",
                peer,
                2e-3,
                Normality.shapiroWilk(x).statistic(),
                Normality.shapiroWilk(x).p());
        check(
                "t_test",
                peer,
                1e-9,
                TwoSamples.welch(x, other).statistic(),
                TwoSamples.welch(x, other).p());
        check(
                "levene",
                peer,
                1e-9,
                TwoSamples.levene(x, other).statistic(),
                TwoSamples.levene(x, other).p());
    }

    private void check(String name, JsonNode peer, double tolerance, double... ours) {
        for (int i = 0; i < ours.length; i++) {
            note(name, ours[i], peer.get(name).get(i).asDouble(), tolerance);
        }
    }

    private void note(String name, double ours, double theirs, double tolerance) {
        double difference = Math.abs(ours - theirs) / Math.max(1, Math.abs(theirs));
        assertThat(difference).as("%s: %s against %s", name, ours, theirs).isLessThan(tolerance);
        worst.merge(name, difference, Math::max);
    }

    private static List<double[]> series() throws IOException {
        List<double[]> series = new ArrayList<>();
        for (String record : List.of("100", "119")) {
            Findings findings = Findings.ofRecording(Needs.data("mitdb").resolve(record + ".hea"), Settings.DEFAULT);
            for (double seconds : record.equals("100") ? List.of(30.0, 1800.0) : List.of(300.0)) {
                Series.all(findings.beats(0, seconds)).stream()
                        .map(Series::values)
                        .filter(values -> values.length >= 20)
                        .forEach(series::add);
            }
        }
        Random random = new Random(1);
        for (int length : new int[] {9, 11, 12, 30, 61, 150, 400, 999}) {
            double[] noise = DoubleStream.generate(() -> 40 * random.nextGaussian())
                    .limit(length)
                    .toArray();
            double[] walk = noise.clone();
            Arrays.parallelPrefix(walk, Double::sum);
            series.addAll(List.of(noise, walk, random.doubles(length, 0, 100).toArray()));
        }
        return series;
    }
}
