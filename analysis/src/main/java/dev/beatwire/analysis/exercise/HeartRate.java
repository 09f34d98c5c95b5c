package dev.beatwire.analysis.exercise;

import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.recording.Episode;
import dev.beatwire.analysis.recording.Findings;
import dev.beatwire.analysis.recording.Timed;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The sinus rate over a record, in beats a minute. Only normal-to-normal intervals count. */
final class HeartRate {
    /** The hole that a premature beat or a couplet leaves is bridged; a longer one stays unknown. */
    private static final double LONGEST_BRIDGE_SECONDS = 4;
    /** Further from its neighbours' median, an interval holds a missed, false or premature beat. */
    private static final double FARTHEST_SHARE = 0.25;

    private static final int NEIGHBOURS = 5;
    /** With less of the window, the smoothed rate would belong to another moment. */
    private static final double LEAST_SHARE_OF_WINDOW = 0.85;
    /** An episode that covers less of the unknown time is not to blame for it. */
    private static final double LEAST_SHARE_OF_A_CAUSE = 0.25;

    final Trend bySecond;
    final Trend smooth;
    private final Findings findings;
    private final List<Period> intervals;

    HeartRate(Findings findings) {
        this.findings = findings;
        intervals = plausible(findings.beats().stream()
                .filter(beat -> beat.nn() && beat.rrMillis().isPresent())
                .map(beat -> new Period(beat.timeSeconds() - beat.rrMillis().orElseThrow() / 1000, beat.timeSeconds()))
                .toList());
        bySecond = bySecond();
        smooth = bySecond.smoothed(LEAST_SHARE_OF_WINDOW);
    }

    Period record() {
        return new Period(0, findings.seconds());
    }

    /** The sinus intervals that end in the span. */
    List<Period> intervals(Period span) {
        return Timed.between(intervals, Period::to, span.from(), span.to());
    }

    /** Why the rate is unknown in the span, as a noun. */
    String trouble(Period span) {
        long unknown =
                Trend.seconds(span).filter(second -> !bySecond.knows(second)).count();
        return findings.episodes().stream()
                .filter(episode -> !nameOf(episode).isEmpty())
                .collect(Collectors.groupingBy(
                        HeartRate::nameOf,
                        Collectors.summingDouble(e -> span.overlap(e.startSeconds(), e.endSeconds()))))
                .entrySet()
                .stream()
                .filter(cause -> cause.getValue() > LEAST_SHARE_OF_A_CAUSE * unknown)
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("a lack of regular sinus beats");
    }

    private static String nameOf(Episode episode) {
        return switch (episode.kind()) {
            case AF -> "atrial fibrillation";
            case NOISE -> "noise";
            case LEAD_OFF -> "a loose electrode";
            case GAP -> "a gap in the recording";
            case SVT, V_RUN, VF, BIGEMINY -> "an ectopic rhythm";
            default -> "";
        };
    }

    private static List<Period> plausible(List<Period> all) {
        return IntStream.range(0, all.size())
                .filter(i -> {
                    double[] around =
                            all.subList(Math.max(0, i - NEIGHBOURS), Math.min(all.size(), i + NEIGHBOURS + 1)).stream()
                                    .mapToDouble(Period::seconds)
                                    .sorted()
                                    .toArray();
                    return Math.abs(all.get(i).seconds() / around[around.length / 2] - 1) <= FARTHEST_SHARE;
                })
                .mapToObj(all::get)
                .toList();
    }

    private Trend bySecond() {
        double[] beats = new double[(int) findings.seconds() + 2];
        double[] covered = new double[beats.length];
        for (int i = 0; i < intervals.size(); i++) {
            Period interval = intervals.get(i);
            spread(interval, interval.seconds(), beats, covered);
            Period next = intervals.get(Math.min(i + 1, intervals.size() - 1));
            Period hole = new Period(interval.to(), next.from());
            if (hole.seconds() > 0 && hole.seconds() <= LONGEST_BRIDGE_SECONDS) {
                spread(hole, (interval.seconds() + next.seconds()) / 2, beats, covered);
            }
        }
        Arrays.setAll(beats, second -> covered[second] < 0.5 ? Double.NaN : 60 * beats[second] / covered[second]);
        return new Trend(beats);
    }

    private static void spread(Period span, double rrSeconds, double[] beats, double[] covered) {
        int last = (int) Math.min(beats.length - 1, Math.round(span.to()));
        for (int second = (int) Math.max(0, Math.round(span.from())); second <= last; second++) {
            double seconds = span.overlap(second - 0.5, second + 0.5);
            beats[second] += seconds / rrSeconds;
            covered[second] += seconds;
        }
    }
}
