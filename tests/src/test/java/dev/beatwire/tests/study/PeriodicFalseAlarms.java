package dev.beatwire.tests.study;

import dev.beatwire.analysis.periodic.Cycles;
import dev.beatwire.analysis.periodic.NeymanPearson;
import dev.beatwire.analysis.periodic.Surrogates;
import dev.beatwire.analysis.study.SampleReader;
import dev.beatwire.analysis.study.Samples;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.formats.recording.Recordings;
import dev.beatwire.formats.signal.ReadOptions;
import dev.beatwire.tests.support.Needs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.IntervalUtils;

/**
 * How often the periodic study's rules find something in noise alone, cut into 60 cycles as the shortest segment is:
 * {@code tests/tool tests.study.PeriodicFalseAlarms [TRIALS [RULE]]}.
 */
final class PeriodicFalseAlarms {
    static final double[] RATES = {0.1, 0.01, 0.001};

    private static final int CYCLES = 60;

    private PeriodicFalseAlarms() {}

    /** What is tried. Each makes its statistics once, and then answers for any false-alarm rate. */
    enum Rule {
        /** As published, with a sine as the mean and the noise's variance as if it were white. */
        KNOWN_MEAN,
        /** The published rule, given the mean of the very cycles that it tests. */
        OWN_MEAN,
        HELD_OUT,
        SURROGATES;

        DoublePredicate on(Cycles cycles, SplittableRandom random) {
            if (this == SURROGATES) {
                Surrogates surrogates = new Surrogates(cycles, random);
                return pf -> surrogates.verdict(pf).periodic();
            }
            if (this == HELD_OUT) {
                return pf -> NeymanPearson.heldOut(cycles, pf).periodic();
            }
            int period = cycles.period();
            double[] signal = new double[cycles.count() * period];
            Arrays.setAll(signal, n -> cycles.at(n / period, n % period));
            double[] mean = cycles.mean();
            if (this == KNOWN_MEAN) {
                Arrays.setAll(mean, phase -> Math.sin(2 * Math.PI * phase / period));
            }
            double variance = StatUtils.sumSq(signal) / signal.length;
            return pf -> NeymanPearson.known(signal, mean, variance, pf).periodic();
        }
    }

    public static void main(String[] arguments) throws IOException {
        int trials = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 10_000;
        Map<String, Function<SplittableRandom, Cycles>> noises = new LinkedHashMap<>();
        noises.put("white", gaussian(Cycles.PHASES, 0));
        noises.put("coloured", gaussian(Cycles.PHASES, 0.9));
        for (String name : List.of("ma", "em")) {
            noises.put("nstdb " + name, recorded(Needs.data("nstdb").resolve(name + ".hea")));
        }
        Rule[] rules = arguments.length > 1 ? new Rule[] {Rule.valueOf(arguments[1])} : Rule.values();
        noises.forEach((name, noise) -> alarms(noise, trials, rules).forEach((rule, counts) -> {
            System.out.printf("%-9s %-10s", name, rule);
            Arrays.stream(counts).forEach(count -> System.out.print(withInterval(count, trials)));
            System.out.println();
        }));
    }

    /** In per cent, with Wilson's 95 % interval. */
    private static String withInterval(int alarms, int trials) {
        ConfidenceInterval interval = IntervalUtils.getWilsonScoreInterval(trials, alarms, 0.95);
        return String.format(
                Locale.ROOT,
                " %6.2f (%.2f-%.2f)",
                100.0 * alarms / trials,
                100 * interval.getLowerBound(),
                100 * interval.getUpperBound());
    }

    /** The number of trials with an alarm, at each of the rates. */
    static Map<Rule, int[]> alarms(Function<SplittableRandom, Cycles> noise, int trials, Rule... rules) {
        Map<Rule, int[]> counts = new EnumMap<>(Rule.class);
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < trials; trial++) {
            Cycles cycles = noise.apply(random);
            for (Rule rule : rules) {
                DoublePredicate alarm = rule.on(cycles, random);
                int[] count = counts.computeIfAbsent(rule, any -> new int[RATES.length]);
                Arrays.setAll(count, i -> count[i] + (alarm.test(RATES[i]) ? 1 : 0));
            }
        }
        return counts;
    }

    /** @param memory the correlation of neighbouring samples */
    static Function<SplittableRandom, Cycles> gaussian(int period, double memory) {
        return random -> {
            double[] values = new double[CYCLES * period];
            values[0] = random.nextGaussian();
            for (int n = 1; n < values.length; n++) {
                values[n] = memory * values[n - 1] + Math.sqrt(1 - memory * memory) * random.nextGaussian();
            }
            return Cycles.fold(values, period);
        };
    }

    /** Filtered as for a study, and folded from a random start at a random period. The trials overlap. */
    private static Function<SplittableRandom, Cycles> recorded(Path file) throws IOException {
        Subject subject = Subject.of(file, "", Recordings.read(file, ReadOptions.NONE), "0", Mains.BOTH, share -> {});
        double seconds = subject.findings().seconds() - 1;
        try (SampleReader reader = subject.openEcg()) {
            Samples samples = reader.read(0, seconds);
            return random -> {
                double period = random.nextDouble(0.6, 1.2);
                return Cycles.fixed(samples, random.nextDouble(seconds - CYCLES * period), period, CYCLES);
            };
        }
    }
}
