package dev.beatwire.analysis.exercise;

import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.exercise.Recovery.Status;
import dev.beatwire.analysis.holter.Period;
import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Finds the load from the heart rate: from the foot of its highest rise to where it turns to fall. */
final class LoadSearch {
    /** A resting rate seldom swings by so much on its own. */
    private static final double LEAST_RISE_BPM = 15;

    private static final int LONGEST_RISE_SECONDS = 45 * 60;
    private static final int LEVEL_SECONDS = 40;
    private static final double FOOT_SHARE = 0.1;
    private static final double TOP_SHARE = 0.85;
    private static final double FALLEN_SHARE = 0.7;
    private static final double LEAST_SHARE_OF_TOP = 0.8;
    /** Of the top, only so much before its fall is fitted: earlier stages of the load say nothing of its end. */
    private static final int LONGEST_TOP_SECONDS = 150;

    private final HeartRate rate;
    private final Trend smooth;

    LoadSearch(HeartRate rate) {
        this.rate = rate;
        smooth = rate.smooth;
    }

    /** An end that is given stays as it is. */
    Period find(OptionalDouble start, OptionalDouble end) throws Unmeasurable {
        Period searched = rate.record();
        if (start.isPresent()) {
            searched = new Period(
                    start.getAsDouble(), Math.min(searched.to(), start.getAsDouble() + Load.LONGEST_SECONDS));
        } else if (end.isPresent()) {
            searched = new Period(Math.max(0, end.getAsDouble() - LONGEST_TOP_SECONDS), end.getAsDouble());
        }
        int peak = smooth.peak(searched).orElse(0);
        double level = lowestLevel(new Period(Math.max(0, peak - LONGEST_RISE_SECONDS), peak));
        if (!(smooth.at(peak) - level >= LEAST_RISE_BPM)) {
            throw noRise(searched, peak);
        }
        double rise = smooth.at(peak) - level;
        Period load = new Period(
                start.isPresent() ? start.getAsDouble() : foot(peak, level, rise),
                end.isPresent() ? end.getAsDouble() : turn(peak, level, rise));
        if (load.seconds() < Load.SHORTEST_SECONDS || load.seconds() > Load.LONGEST_SECONDS) {
            throw new Unmeasurable(Status.UNMEASURABLE, "the heart rate shows no load that fits the mark given");
        }
        return load;
    }

    private Unmeasurable noRise(Period searched, int peak) {
        if (Double.isNaN(smooth.mean(searched))) {
            return hidden("the load", searched);
        }
        double lowest = smooth.known(searched).min().orElseThrow();
        if (smooth.at(peak) - lowest >= LEAST_RISE_BPM) {
            return new Unmeasurable(
                    Status.UNMEASURABLE,
                    "the heart rate is highest with no readable rest before it, and 60 s are needed");
        }
        return new Unmeasurable(
                Status.NO_RESPONSE,
                "no response: the heart rate never rises by " + Words.number(LEAST_RISE_BPM, 0) + " beats a minute");
    }

    private Unmeasurable hidden(String what, Period span) {
        return new Unmeasurable(
                Status.UNMEASURABLE, what + " cannot be found from the heart rate, because of " + rate.trouble(span));
    }

    private double lowestLevel(Period span) {
        return Trend.seconds(span)
                .mapToDouble(second -> smooth.mean(new Period(second - LEVEL_SECONDS, second)))
                .filter(Double::isFinite)
                .min()
                .orElse(Double.NaN);
    }

    /** Follows the first fifth of the rise down to the resting level, but no further than the rate itself falls. */
    private double foot(int peak, double level, double rise) {
        int low = lastAtOrBelow(level + FOOT_SHARE * rise, peak);
        int higher = low;
        while (!(smooth.at(higher) > level + 2 * FOOT_SHARE * rise)) {
            higher++;
        }
        int foot = low;
        while (foot > 2 * low - higher && smooth.at(foot - 1) < smooth.at(foot)) {
            foot--;
        }
        return foot;
    }

    private int lastAtOrBelow(double bpm, int before) {
        int second = before;
        while (second > 0 && !(smooth.at(second) <= bpm)) {
            second--;
        }
        return second;
    }

    private double turn(int peak, double level, double rise) throws Unmeasurable {
        int fallen = IntStream.range(peak, (int) rate.record().to())
                .filter(second -> smooth.at(second) <= level + FALLEN_SHARE * rise)
                .findFirst()
                .orElseThrow(() -> smooth.knows(rate.record().to() - 2 * Trend.REACH_SECONDS)
                        ? new Unmeasurable(
                                Status.NOT_RECOVERED,
                                "not recovered: the heart rate is still near its peak when the record ends")
                        : hidden(
                                "the load's end", new Period(peak, rate.record().to())));
        Period top = new Period(
                Math.max(lastAtOrBelow(level + TOP_SHARE * rise, peak), fallen - LONGEST_TOP_SECONDS), fallen + 1);
        int[] seconds = Trend.seconds(top).filter(smooth::knows).toArray();
        if (seconds.length < LEAST_SHARE_OF_TOP * top.seconds()) {
            throw hidden("the load's end", top);
        }
        return Arrays.stream(seconds)
                .filter(corner -> corner >= peak - Trend.REACH_SECONDS)
                .mapToObj(corner -> Summit.fit(smooth, seconds, corner))
                .min(Comparator.comparingDouble(Summit::misfit))
                .orElseThrow()
                .turn(top);
    }
}
