package dev.beatwire.analysis.cyclic;

import dev.beatwire.analysis.cycle.Cycle;
import dev.beatwire.analysis.cycle.Deviations;
import dev.beatwire.analysis.cycle.Ensemble;
import dev.beatwire.analysis.cycle.Zone;
import dev.beatwire.analysis.drawing.Drawing;
import dev.beatwire.analysis.drawing.Table;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.recording.Findings;
import dev.beatwire.analysis.study.StudyPage;
import dev.beatwire.dsp.rhythm.EpisodeKind;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** The cyclic study for people. */
final class CyclicPage {
    /** Under this, the two foldings differ by no more than their errors. */
    private static final double TELLING_RATIO = 1.2;
    /** Under this share of a channel's variance, its mean cycle may be chance. */
    private static final double TELLING_SHARE = 0.1;

    private final CyclicResult result;
    private final StudyPage page;
    private final PhasePlots phasePlots;

    CyclicPage(CyclicResult result, StudyPage page) {
        this.result = result;
        this.page = page;
        phasePlots = new PhasePlots(result.rhythm());
    }

    void write(Findings findings, OptionalDouble phaseMillis) {
        explain(findings);
        BeatPlots beatPlots = new BeatPlots(result.rhythm());
        page.section(
                        "Every cycle, overlaid",
                        "The darker, the more cycles pass there. On the left each zone is stretched to its usual length. On"
                                + " the right the same signal is cut at one fixed period, and the beats drift apart.")
                .drawings(
                        result.overlays().get(0).drawing("Rhythm function, mV", result.rhythm()),
                        result.overlays().get(1).drawing("Fixed period, mV", result.period()))
                .tables(channelTable());
        page.section("The rhythm function", "T(t, 1) is the time from a moment to the same phase of the next cycle.")
                .drawings(beatPlots.whole(result.period().periodSeconds()), beatPlots.closeUp());
        result.channels().forEach(channel -> channel(channel, phaseMillis));
        deviations(beatPlots);
        page.section(
                        "Fourier features of the ECG",
                        "The first 20 harmonics of the mean and variance cycles. Mosii found the first enlarged by a disorder"
                                + " of shape and the second by one of rhythm. There are no normal ranges: compare records.")
                .drawings(PhasePlots.harmonics("mean cycle, mV", result.ecg(), Ensemble::mean))
                .drawings(PhasePlots.harmonics("variance cycle, mV²", result.ecg(), Ensemble::variance));
        for (Pair pair : result.pairs()) {
            page.section(
                            pair.firstIndex() == pair.secondIndex()
                                    ? "Autocovariance: " + pair.first().label()
                                    : "Cross-covariance: " + pair.first().label() + " and "
                                            + pair.second().label(),
                            pair.equals(result.pairs().get(0))
                                    ? "Red: a cycle that is above its mean at one phase tends to be so at the other. Blue: it"
                                            + " tends to be below. Each map has its own scale."
                                    : "")
                    .drawings(PhasePlots.surface(pair, false), PhasePlots.surface(pair, true));
        }
    }

    private void explain(Findings findings) {
        List<Cycle> cycles = result.rhythm().cycles();
        double start = cycles.get(0).start();
        double end = cycles.get(cycles.size() - 1).end();
        page.fact(
                        "Cycles",
                        Words.whole(cycles.size()) + " of "
                                + Words.count(result.tier().beats(), "beat"))
                .fact("From", Words.duration(start) + " to " + Words.duration(end))
                .fact("Period", Words.number(1000 * result.period().periodSeconds(), 1) + " ms");
        if (findings.episodes().stream()
                .anyMatch(episode -> episode.kind() == EpisodeKind.AF
                        && episode.startSeconds() < end
                        && episode.endSeconds() > start)) {
            page.caution(
                    "Atrial fibrillation was found. Its waves keep no step with the beats, and count as variance.");
        }
        if (cycles.size() < 0.8 * result.tier().beats()) {
            page.caution(
                    "Only " + Words.percent(cycles.size(), result.tier().beats())
                            + " of the beats were studied. The rest are not normal, precede one that is not, or lie in a poor signal.");
        }
        result.channels().forEach(channel -> page.answer(channel.label() + ": " + verdict(channel) + "."));
        page.limit(
                        "A high ratio is no sign of health or of illness. It grows with the variation of the heart rate, with the"
                                + " record’s length and with a clean signal.")
                .limit("Only normal beats in a good signal are studied, so this says nothing of ectopic beats.")
                .limit("Variance includes noise, breathing, and the errors of the waves’ bounds. Anything slower than"
                        + " 0.5 Hz is filtered out of every channel, so levels are not ST levels.")
                .limit("A covariance shows that two things vary together, and not that one causes the other.");
    }

    private static String verdict(Channel channel) {
        if (channel.absentReason().isPresent()) {
            return "no result, as " + channel.absentReason().get();
        }
        String share = Words.percent(channel.rhythm().explainedShare(), 1);
        if (channel.rhythm().explainedShare() < TELLING_SHARE) {
            return "it hardly follows the heart’s cycle, which accounts for " + share + " of its variance";
        }
        if (!(channel.varianceRatio() >= TELLING_RATIO)) {
            return "a fixed period serves as well as the rhythm function. The mean cycle accounts for " + share
                    + " of the signal’s variance";
        }
        return "following the heart’s own rhythm leaves " + Words.significant(channel.varianceRatio(), 3)
                + " times less variance than a fixed period. The mean cycle then accounts for " + share
                + " of the signal’s variance, against "
                + Words.percent(channel.fixed().explainedShare(), 1);
    }

    private Table channelTable() {
        Table table = new Table(
                "Mean phase variance",
                "Channel",
                "Rate, Hz",
                "Unit",
                "Rhythm function",
                "Fixed period",
                "Variance ratio");
        for (Channel channel : result.channels()) {
            boolean has = channel.absentReason().isEmpty();
            table.row(
                    channel.label(),
                    Words.significant(channel.rateHz(), 5),
                    channel.unit() + "²",
                    has ? Words.significant(channel.rhythm().meanVariance(), 3) : Words.ABSENT,
                    has ? Words.significant(channel.fixed().meanVariance(), 3) : Words.ABSENT,
                    has ? Words.significant(channel.varianceRatio(), 3) : Words.ABSENT);
        }
        return table;
    }

    private void channel(Channel channel, OptionalDouble phaseMillis) {
        if (channel.absentReason().isEmpty()) {
            List<Drawing> spreads = phasePlots.spreads(channel);
            page.section(
                            "Mean, variance and distribution: " + channel.label(),
                            channel.equals(result.ecg())
                                    ? "Shaded zones are the ECG’s waves. In the lower row, the line is the median at each"
                                            + " phase, and the bands hold 50 % and 90 % of the cycles."
                                    : "")
                    .drawings(phasePlots.mean(channel), phasePlots.variance(channel))
                    .drawings(
                            spreads.get(0),
                            spreads.get(1),
                            phasePlots.distribution(channel, channel.pointAt(phaseMillis)));
        }
    }

    private void deviations(BeatPlots plots) {
        Deviations deviations = result.deviations();
        Table table = new Table(
                        "Zones", "Zone", "Measured in", "Median, ms", "SD, ms", "RMS deviation from the mean cycle, µV")
                .note("Durations come from the delineator, whose bounds follow a change over up to eight beats.");
        for (Zone zone : Zone.values()) {
            table.row(
                    zone.name(),
                    Words.percent(
                            (double) deviations.measured(zone), result.rhythm().rows()),
                    Words.number(deviations.medianMillis(zone), 0),
                    Words.number(deviations.durationSdMillis(zone), 1),
                    Words.number(1000 * deviations.rmsMillivolts(zone), 0));
        }
        Drawing[] durations = Arrays.stream(Zone.values())
                .map(zone -> plots.durations(deviations, zone))
                .toArray(Drawing[]::new);
        page.section(
                        "Deviations of the ECG",
                        "How each cycle departs from the mean cycle in amplitude, and each zone from its median in duration.")
                .drawings(plots.amplitudes(result.tier().ecg()))
                .drawings(Arrays.copyOfRange(durations, 0, 3))
                .drawings(Arrays.copyOfRange(durations, 3, 6))
                .tables(table);
    }
}
