package dev.beatwire.analysis.variability;

import dev.beatwire.analysis.cycle.DeepTier;
import dev.beatwire.analysis.drawing.Table;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.recording.FoundBeat;
import dev.beatwire.analysis.statistics.Description;
import dev.beatwire.analysis.statistics.Normality;
import dev.beatwire.analysis.statistics.Stationarity;
import dev.beatwire.analysis.statistics.Verdict;
import dev.beatwire.analysis.study.StudyPage;
import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.variability.Descriptors;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The study of variability for people. */
final class VariabilityPage {
    private final VariabilityResult result;
    private final StudyPage page;

    VariabilityPage(VariabilityResult result, StudyPage page) {
        this.result = result;
        this.page = page;
    }

    void write(List<FoundBeat> beats) {
        explain(beats);
        page.section(
                        "The ten descriptors",
                        "Amplitude: a wave’s height less that in the beat before, in µV. Time: from its peak in one beat to the next, in ms.")
                .tables(descriptors());
        page.section(
                        "The gate, and normality",
                        "A series passes if its halves do not differ (Kolmogorov–Smirnov p of 0.05 or more) and it keeps returning"
                                + " to its level (Dickey–Fuller p under 0.05). In the last three, a p under 0.05 says that it is not Gaussian.")
                .tables(tests());
        Handover handover = result.handover();
        if (handover != null) {
            deep(handover);
        }
        for (Series.Kind kind : Series.Kind.values()) {
            page.section(
                    kind == Series.Kind.AMPLITUDE ? "Amplitude variability" : "Time variability",
                    kind == Series.Kind.AMPLITUDE
                            ? "Histograms show the middle 99 %. The band holds 95 % of the correlations of white noise; differences of"
                                    + " independent amplitudes have −0.5 at lag 1."
                            : "");
            result.series().stream()
                    .filter(tested -> tested.series().kind() == kind && tested.count() >= Descriptors.LEAST_COUNT)
                    .forEach(tested -> page.drawings(
                            VariabilityPlots.overTime(tested.series(), result.span()),
                            VariabilityPlots.histogram(tested),
                            VariabilityPlots.autocorrelation(tested)));
        }
    }

    void write(String otherName, List<Compared> pairs) {
        List<Compared> tested = pairs.stream().filter(Compared::isLongEnough).toList();
        page.answer(
                        tested.isEmpty()
                                ? "No series is long enough in both records to compare this one with " + otherName + "."
                                : "Against " + otherName + ", the spread differs in "
                                        + names(tested.stream()
                                                .filter(pair -> pair.spreads().rejects())
                                                .map(Compared::own))
                                        + "; the mean differs in "
                                        + names(tested.stream()
                                                .filter(pair -> pair.means().rejects())
                                                .map(Compared::own))
                                        + ".")
                .limit(
                        "The comparison takes beats for independent, which they are not, so its p-values are too sure. Amplitude"
                                + " changes sum to almost nothing, so only their spreads can differ. Electrodes placed anew change every amplitude.");
        Table table = new Table(
                "", "Series", "Mean", "Mean there", "t-test p", "SD", "SD there", "Levene p", "Beats", "Beats there");
        for (Compared pair : pairs) {
            Description own = pair.own().description();
            Description other = pair.other().description();
            table.row(
                    label(pair.own()),
                    Words.number(own.mean(), 1),
                    Words.number(other.mean(), 1),
                    p(pair.means()),
                    Words.number(own.sd(), 1),
                    Words.number(other.sd(), 1),
                    p(pair.spreads()),
                    Words.whole(own.count()),
                    Words.whole(other.count()));
        }
        page.section("Against " + otherName, "").tables(table);
    }

    private void explain(List<FoundBeat> beats) {
        long artefacts =
                beats.stream().filter(beat -> beat.beatClass() == BeatClass.Q).count();
        page.fact("Beats", Words.whole(beats.size() - artefacts) + ", and " + Words.whole(artefacts) + " skipped")
                .fact(
                        "From",
                        Words.duration(result.span().from()) + " to "
                                + Words.duration(result.span().to()))
                .fact("Tier", result.tier());
        if (artefacts > 0.2 * beats.size()) {
            page.caution(Words.percent((double) artefacts, beats.size())
                    + " of the beats lie in noise. The rest may vary by noise too.");
        }
        List<Tested> passed = result.with(Stationarity.Gate.PASS);
        List<Tested> failed = result.with(Stationarity.Gate.FAIL);
        List<Tested> brief = result.with(Stationarity.Gate.TOO_SHORT);
        if (!passed.isEmpty()) {
            page.answer("The express tier speaks for " + namesOf(passed)
                    + ": the variation was steady, so the descriptors stand for the whole span.");
        }
        if (!failed.isEmpty()) {
            page.answer("The variation was not shown to be steady in " + namesOf(failed)
                    + ", so those descriptors may mix different states. "
                    + (result.handover() == null
                            ? "The deep tier cannot take over, as the record is " + result.deepAbsentReason() + "."
                            : "The deep tier speaks for them."));
        }
        if (!brief.isEmpty()) {
            page.answer("Under " + Stationarity.LEAST + " beats gave " + namesOf(brief)
                    + ", too few for the gate. A lead need not show every wave.");
        }
        List<Tested> normal = result.series().stream()
                .filter(tested -> tested.looksNormal() && !tested.has(Stationarity.Gate.TOO_SHORT))
                .toList();
        if (brief.size() < result.series().size()) {
            page.answer(
                    normal.isEmpty() ? "No series passes for Gaussian." : "A Gaussian fits " + namesOf(normal) + ".");
        }
        page.limit(
                        "There are no normal ranges, and none of this is a diagnosis. Breathing, noise and movement vary the waves too.")
                .limit("Ectopic beats count, and a few of them rule the skewness, kurtosis and range.")
                .limit(
                        "A failed gate is no sign of illness. Steady series fail by chance too, often so under three minutes; over hours nearly all fail.");
    }

    private Table descriptors() {
        Table table = new Table(
                "",
                "Series",
                "Beats",
                "Mean",
                "Median",
                "Mode",
                "SD",
                "Variance",
                "Skewness",
                "Kurtosis",
                "Range",
                "Min",
                "Max");
        int[] decimals = {1, 1, 0, 1, 0, 2, 2, 0, 0, 0};
        for (Tested tested : result.series()) {
            List<String> cells = new ArrayList<>(List.of(Words.whole(tested.count())));
            IntStream.range(0, decimals.length)
                    .forEach(i -> cells.add(Words.number(tested.description().values()[i], decimals[i])));
            table.row(label(tested.series()), cells.toArray(String[]::new));
        }
        return table;
    }

    private Table tests() {
        Table table = new Table(
                        "",
                        "Series",
                        "Kolmogorov–Smirnov",
                        "Dickey–Fuller",
                        "Gate",
                        "Tier",
                        "Anderson–Darling",
                        "Lilliefors",
                        "Shapiro–Wilk")
                .note("Shapiro–Wilk takes up to " + Words.whole(Normality.MOST_FOR_SHAPIRO_WILK)
                        + " values, and all but Kolmogorov–Smirnov at least " + Normality.LEAST + ".");
        for (Tested tested : result.series()) {
            table.row(
                    tested.series().name(),
                    p(tested.stationarity().halves()),
                    p(tested.stationarity().unitRoot().verdict()),
                    tested.stationarity().gate().name().toLowerCase(Locale.ROOT).replace('_', ' '),
                    result.tier(tested),
                    p(tested.andersonDarling()),
                    p(tested.lilliefors()),
                    p(tested.shapiroWilk()));
        }
        return table;
    }

    private void deep(Handover handover) {
        DeepTier tier = handover.tier();
        Table table = new Table("", "What it gives for each failed series", "Value");
        for (Tested tested : result.with(Stationarity.Gate.FAIL)) {
            Series series = tested.series();
            table.row(
                    series.name() + ": the " + Handover.zoneOf(series.wave())
                            + (series.kind() == Series.Kind.AMPLITUDE
                                    ? " zone’s RMS deviation from the mean cycle"
                                    : " zone’s SD of duration"),
                    Words.number(handover.deviation(series), 1) + " " + series.kind().unit);
        }
        page.section(
                        "The deep tier",
                        "It lays the " + Words.count(tier.rhythm().rows(), "clean normal cycle")
                                + " over each other on the heart’s own rhythm, and asks for no"
                                + " steady rate. The cyclic study shows it in full.")
                .drawings(
                        VariabilityPlots.cycle(
                                "Mean cycle, mV", tier, tier.ecg().mean()),
                        VariabilityPlots.cycle(
                                "Variance cycle, mV²", tier, tier.ecg().variance()))
                .tables(table);
    }

    private static String label(Series series) {
        return series.name() + ", " + series.kind().unit;
    }

    private static String p(Verdict verdict) {
        return verdict.p() < 0.001 ? "< 0.001" : Words.number(verdict.p(), 3);
    }

    private static String namesOf(List<Tested> tested) {
        return names(tested.stream().map(Tested::series));
    }

    /** Such as "the amplitude of P, R and the time of T". */
    private static String names(Stream<Series> series) {
        Map<Series.Kind, String> waves = series.collect(Collectors.groupingBy(
                Series::kind, TreeMap::new, Collectors.mapping(one -> one.wave().name(), Collectors.joining(", "))));
        return waves.isEmpty()
                ? "no series"
                : waves.entrySet().stream()
                        .map(entry -> "the " + entry.getKey().key() + " of " + entry.getValue())
                        .collect(Collectors.joining(" and "));
    }
}
