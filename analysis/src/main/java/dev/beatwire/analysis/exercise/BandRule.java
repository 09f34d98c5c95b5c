package dev.beatwire.analysis.exercise;

import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.exercise.Recovery.Status;
import dev.beatwire.analysis.holter.Period;
import java.util.OptionalInt;
import java.util.function.DoublePredicate;

/**
 * A curve has recovered when, after the load, it enters its resting band and stays.
 *
 * @param name of the curve, for reasons
 * @param rises whether a load can only raise it. It is then at rest below the band too.
 */
record BandRule(String name, Trend smooth, RestingBand band, boolean rises) {
    static final int STAY_SECONDS = 15;

    /** Within two half-widths of the mean, a long curve strays by chance. */
    private static final double LEAST_RESPONSE_HALF_WIDTHS = 2;
    /** A return inside a longer hole has no time. */
    private static final int LONGEST_HOLE_SECONDS = 5;

    Recovery apply(Load load, HeartRate rate) {
        OptionalInt farthest = Trend.seconds(load.response())
                .filter(smooth::knows)
                .reduce((best, next) -> departure(next) > departure(best) ? next : best);
        Period around = new Period(load.end() - STAY_SECONDS, load.end() + STAY_SECONDS);
        if (farthest.isEmpty() || !isClearlyAway(farthest.getAsInt())) {
            return Double.isNaN(smooth.mean(around))
                    ? hidden("at the load's end", around, rate)
                    : Recovery.absent(
                            Status.NO_RESPONSE, "no response: " + name + " did not clearly leave its resting band");
        }
        if (!rises && band.holds(smooth.mean(around))) {
            // A spike during the load is no response from which to recover.
            return Recovery.absent(
                    Status.NO_RESPONSE, "no response: " + name + " lay within its resting band at the load's end");
        }
        Period after = load.recovery(rate.record());
        DoublePredicate atRest = rises ? value -> value <= band.high() : band::holds;
        int lastAway = farthest.getAsInt();
        int stay = 0;
        for (int second = lastAway; second < after.to(); second++) {
            stay = atRest.test(smooth.at(second)) ? stay + 1 : 0;
            if (stay == 0 && smooth.knows(second)) {
                lastAway = second;
            } else if (stay >= STAY_SECONDS && second >= load.end() + STAY_SECONDS) {
                return entered(lastAway, load, rate);
            }
        }
        return neverStayed(new Period(lastAway, after.to()), load, rate);
    }

    /** When, in the span, the curve is first clearly away from rest for the length of a stay. NaN if it never is. */
    double departureIn(Period span) {
        return Trend.seconds(span)
                .filter(from ->
                        Trend.seconds(new Period(from, from + STAY_SECONDS)).allMatch(this::isClearlyAway))
                .asDoubleStream()
                .findFirst()
                .orElse(Double.NaN);
    }

    private boolean isClearlyAway(int second) {
        return departure(second) >= LEAST_RESPONSE_HALF_WIDTHS * band.halfWidth();
    }

    private double departure(int second) {
        double above = smooth.at(second) - band.mean();
        return rises ? above : Math.abs(above);
    }

    private Recovery entered(int lastAway, Load load, HeartRate rate) {
        int first = lastAway + 1;
        while (!smooth.knows(first)) {
            first++;
        }
        if (first < load.end()) {
            return Recovery.absent(Status.UNMEASURABLE, name + " was back at rest before the load's marked end");
        }
        if (first - lastAway > LONGEST_HOLE_SECONDS) {
            String when = "from " + Words.number(Math.max(0, lastAway - load.end()), 0) + " to "
                    + Words.number(first - load.end(), 0) + " s after the load, when it returned to rest";
            return hidden(when + ",", new Period(lastAway, first), rate);
        }
        return Recovery.after((lastAway + first) / 2.0 - load.end());
    }

    /** @param tail from the last moment outside the band */
    private Recovery neverStayed(Period tail, Load load, HeartRate rate) {
        String last = Words.number(Math.max(0, tail.from() - load.end()), 0) + " s after the load";
        if (tail.seconds() > STAY_SECONDS + Trend.REACH_SECONDS) {
            return hidden("from " + last + " on,", tail, rate);
        }
        return Recovery.absent(
                Status.NOT_RECOVERED,
                "not recovered: " + name + " was still outside its resting band " + last + ", where "
                        + (tail.to() < rate.record().to() ? "the search" : "the record") + " ends");
    }

    private Recovery hidden(String when, Period span, HeartRate rate) {
        return Recovery.absent(Status.UNMEASURABLE, name + " is unknown " + when + " because of " + rate.trouble(span));
    }
}
